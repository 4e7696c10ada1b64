package auricle.partition;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** METIS's multilevel k-way partition of the node graph, with a balance constraint each for myocardium and bath. */
record MetisPartitioner(MetisLibrary library) implements Partitioner {
    /** With fewer nodes a part, METIS balances poorly and prints complaints on standard output. */
    private static final int LEAST_SHARE = 16;

    @Override
    public String name() {
        return "metis";
    }

    @Override
    public int[] owners(Mesh mesh, IntPredicate isBathTag, int parts) {
        if (parts == 1) {
            // METIS would divide by zero, and take the process with it.
            return new int[mesh.nodeCount()];
        }
        NodeKind[] loads = NodeKind.of(mesh, isBathTag);
        List<NodeKind> balanced = Stream.of(NodeKind.MYOCARDIUM, NodeKind.BATH)
                .filter(load -> Arrays.stream(loads).filter(load::equals).count() >= (long) LEAST_SHARE * parts)
                .toList();
        if (balanced.isEmpty()) {
            return Partitioner.geometric().owners(mesh, isBathTag, parts);
        }
        int constraints = balanced.size();
        int[] weights = new int[constraints * loads.length];
        Arrays.setAll(weights, k -> loads[k / constraints] == balanced.get(k % constraints) ? 1 : 0);
        return library.partition(NodeGraph.of(mesh), constraints, weights, parts);
    }
}
