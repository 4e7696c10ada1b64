package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.cell.model.CellModel;
import auricle.input.Numbers;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import auricle.monitor.RunLog;
import auricle.purkinje.FibreVelocity;
import auricle.tissue.model.Material;
import java.util.HashSet;
import java.util.Set;

/** Tells before a run what its conduction velocities should be, and whether the mesh and the step resolve them. */
public record ResolutionCheck(Case problem, Geometry geometry, RunLog log) {
    /** In wavefront widths and in upstroke times. The velocity is then off by about a quarter, and by a tenth. */
    private static final double COARSE_SPACING = 2.5;

    private static final double COARSE_STEP = 0.25;

    /** Each further cell model costs a compilation. */
    private static final int MOST_MODELS = 4;

    /** Collective. */
    public void report() {
        Set<CellModel> seen = new HashSet<>();
        for (int index = 0; index < problem.tissues().size(); index++) {
            Case.Tissue tissue = problem.tissues().get(index);
            double spacing = geometry.spacing(index);
            seen.add(tissue.myocardium().cell());
            if (geometry.subdomain().comm().rank() == 0 && spacing > 0 && seen.size() <= MOST_MODELS) {
                describe(tissue, index, spacing);
            }
        }
    }

    private void describe(Case.Tissue tissue, int index, double spacing) {
        Material.Myocardium myocardium = tissue.myocardium();
        Conductivity axes = myocardium.effectiveConductivity();
        if (axes.along() == 0 || !myocardium.relaxation().equals(Relaxation.NONE)) {
            return;
        }
        FibreVelocity.resolved(myocardium.cell(), myocardium.diffusivity(axes.along()))
                .ifPresent(front -> {
                    boolean cable = geometry.bounds().isLine();
                    double along = front.velocity();
                    double across = along * Math.sqrt(axes.across() / axes.along());
                    log.note("Tissue " + (index + 1) + ": conduction velocity " + Numbers.rounded(along, 3) + " mm/ms"
                            + (cable || axes.across() == axes.along()
                                    ? ""
                                    : " along the fibres and " + Numbers.rounded(across, 3) + " across")
                            + " when resolved; nodes are " + Numbers.rounded(spacing, 2) + " mm apart");
                    double width = front.upstroke() * (cable || across == 0 ? along : Math.min(along, across));
                    double coarsest =
                            COARSE_SPACING * width / geometry.domain().basis().equivalentSpacing(1);
                    if (spacing > coarsest) {
                        log.warn(tissue.location() + ": the mesh is too coarse for a wavefront that is "
                                + Numbers.rounded(width, 2)
                                + " mm wide, so its conduction velocity will be off, or it may block. Refine to "
                                + Numbers.rounded(coarsest, 2)
                                + " mm or less, or fit the conductivities to this mesh with tune.");
                    }
                    if (problem.time().step() > COARSE_STEP * front.upstroke()) {
                        log.warn(tissue.location() + ": the step is too long for an upstroke of "
                                + Numbers.rounded(front.upstroke(), 2) + " ms. Lower time.step to "
                                + Numbers.rounded(COARSE_STEP * front.upstroke(), 1) + " ms or less.");
                    }
                });
    }
}
