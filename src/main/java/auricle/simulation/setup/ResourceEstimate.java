package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.input.Numbers;
import auricle.tissue.model.Domain;

/** Estimates the memory and the disk space that a run will need. */
public final class ResourceEstimate {
    /** These are fitted to measured peaks: for the JVM, and for a node and an element of each kind of model. */
    private static final double BASE_BYTES = 300e6;

    private static final double[] MONODOMAIN_BYTES = {500, 210};
    private static final double[] BIDOMAIN_BYTES = {1000, 230};

    private ResourceEstimate() {}

    /** Returns the line that a run prints. */
    public static String of(Case problem, Domain domain) {
        double nodes = (double) domain.subdomain().totalNodes();
        double elements = (double) domain.subdomain().totalElements();
        boolean bidomain = problem.model().isBidomain();
        int states = domain.cellModels().stream()
                .mapToInt(cell -> cell.stateNames().size())
                .max()
                .orElse(0);
        double[] each = bidomain ? BIDOMAIN_BYTES : MONODOMAIN_BYTES;
        double memory =
                BASE_BYTES + nodes * (each[0] + domain.basis().extraBytesPerNode() + 16 * states) + elements * each[1];

        boolean steps = !problem.model().isEikonal();
        long frames = steps ? problem.frames().count() : 0;
        double fields = (bidomain ? 2 : 1) * (problem.output().igb().isPresent() ? 1.5 : 1)
                + problem.output().variables().size();
        // Two checkpoints coexist, since the last is kept until the next is complete.
        double saved = steps && problem.checkpoint().every() > 0 ? 2 * (8 + 2 * states) : 0;
        double arrays = 3 + problem.measurements().maps().size() + (double) frames * fields + saved;
        return "Needs: about " + bytes(memory) + " of memory on all ranks together, and "
                + bytes(Double.BYTES * nodes * arrays + 44 * elements + 2e6) + " of disk for "
                + Numbers.counted(frames, "frame");
    }

    private static String bytes(double count) {
        return count < 1e9 ? Numbers.rounded(count / 1e6, 2) + " MB" : Numbers.rounded(count / 1e9, 2) + " GB";
    }
}
