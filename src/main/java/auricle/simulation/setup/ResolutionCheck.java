package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.NurbsSpec;
import auricle.cell.model.CellModel;
import auricle.input.Numbers;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import auricle.purkinje.FibreVelocity;
import auricle.simulation.Setup;
import auricle.simulation.output.OutputSchedule;
import java.util.HashSet;
import java.util.Set;

/** Tells before a run how fast its fronts will be, whether the mesh and the step resolve them, and what it needs. */
public record ResolutionCheck(Case problem, Geometry heart, RunLog observer) {
    /** In widths of a front and in its upstrokes: where its speed is off by about a quarter, and a tenth. */
    private static final double COARSE_SPACING = 2.5;

    private static final double COARSE_STEP = 0.25;

    /** A quadratic spline resolves about as much as linear elements of half its spacing. */
    private static final double SPLINE_GAIN = 2;

    /** Each further cell model costs a compilation. */
    private static final int MOST_MODELS = 4;

    /** Fitted to the peaks of docs/evidence/performance.md: for the JVM, and for a node and an element of each kind of model. */
    private static final double BASE_BYTES = 300e6;

    private static final double[] MONODOMAIN_BYTES = {500, 210};
    private static final double[] BIDOMAIN_BYTES = {1000, 230};

    /** Collective. */
    public void fronts() {
        Set<CellModel> seen = new HashSet<>();
        for (int index = 0; index < problem.tissues().size(); index++) {
            Case.Tissue tissue = problem.tissues().get(index);
            double spacing = heart.spacing(index);
            seen.add(tissue.cell());
            if (heart.subdomain().comm().rank() == 0 && spacing > 0 && seen.size() <= MOST_MODELS) {
                describe(tissue, index, spacing);
            }
        }
    }

    public void needs() {
        double nodes = (double) heart.subdomain().totalNodes();
        double elements = (double) heart.subdomain().totalElements();
        boolean bidomain = Setup.isBidomain(problem);
        int states = problem.tissues().stream()
                .mapToInt(tissue -> tissue.cell().stateNames().size())
                .max()
                .orElse(0);
        double[] each = bidomain ? BIDOMAIN_BYTES : MONODOMAIN_BYTES;
        double splines = problem.mesh().source() instanceof NurbsSpec nurbs ? 30 * Math.pow(nurbs.degree() + 1, 4) : 0;
        double memory = BASE_BYTES + nodes * (each[0] + splines + 16 * states) + elements * each[1];
        boolean steps = problem.model().kind() != Case.Model.Kind.EIKONAL;
        long frames = steps ? new OutputSchedule(problem.output().every(), problem.time()).count() : 0;
        double fields = (bidomain ? 2 : 1) * (problem.output().igb().isPresent() ? 1.5 : 1)
                + problem.output().variables().size();
        // The last checkpoint stays until the next is whole.
        double saved = steps && problem.checkpoint().every() > 0 ? 2 * (8 + 2 * states) : 0;
        double arrays = 3 + problem.measurements().maps().size() + (double) frames * fields + saved;
        observer.note("Needs: about " + bytes(memory) + " of memory on all ranks together, and "
                + bytes(Double.BYTES * nodes * arrays + 44 * elements + 2e6) + " of disk for "
                + Numbers.counted(frames, "frame"));
    }

    private void describe(Case.Tissue tissue, int index, double spacing) {
        Conductivity axes = tissue.effectiveConductivity();
        double capacitance = tissue.surfaceToVolume() * tissue.capacitance();
        if (axes.along() == 0 || !tissue.relaxation().equals(Relaxation.NONE)) {
            return;
        }
        FibreVelocity.resolved(tissue.cell(), axes.along() / capacitance).ifPresent(front -> {
            boolean cable = heart.extent().isLine();
            double across = front.speed() * Math.sqrt(axes.across() / axes.along());
            observer.note("Tissue " + (index + 1) + ": fronts of " + Numbers.rounded(front.speed(), 3) + " mm/ms"
                    + (cable || axes.across() == axes.along()
                            ? ""
                            : " along the fibres and " + Numbers.rounded(across, 3) + " across")
                    + " when resolved; nodes are " + Numbers.rounded(spacing, 2) + " mm apart");
            double width = front.upstroke() * (cable || across == 0 ? front.speed() : Math.min(front.speed(), across));
            double coarsest = COARSE_SPACING * width * (problem.mesh().source() instanceof NurbsSpec ? SPLINE_GAIN : 1);
            if (spacing > coarsest) {
                observer.warn(
                        tissue.place() + ": the mesh is too coarse for a front that is " + Numbers.rounded(width, 2)
                                + " mm wide, so its speed will be off, or it may block. Refine to "
                                + Numbers.rounded(coarsest, 2)
                                + " mm or less, or fit the conductivities to this mesh with tune.");
            }
            if (problem.time().step() > COARSE_STEP * front.upstroke()) {
                observer.warn(tissue.place() + ": the step is too long for an upstroke of "
                        + Numbers.rounded(front.upstroke(), 2) + " ms. Lower time.step to "
                        + Numbers.rounded(COARSE_STEP * front.upstroke(), 1) + " ms or less.");
            }
        });
    }

    private static String bytes(double count) {
        return count < 1e9 ? Numbers.rounded(count / 1e6, 2) + " MB" : Numbers.rounded(count / 1e9, 2) + " GB";
    }
}
