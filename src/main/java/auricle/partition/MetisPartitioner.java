package auricle.partition;

import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** METIS's multilevel k-way partition of the node graph, with a balance constraint each for myocardium and bath. */
record MetisPartitioner(MetisLibrary library) implements Partitioner {
    /** With fewer nodes in each part, METIS balances poorly and prints complaints on standard output. */
    private static final int MIN_NODES_PER_PART = 16;

    @Override
    public String name() {
        return "metis";
    }

    @Override
    public int[] owners(Mesh mesh, IntPredicate isBathTag, int parts) {
        if (parts == 1) {
            // METIS would divide by zero, which kills the process.
            return new int[mesh.nodeCount()];
        }
        NodeKind[] kinds = NodeKind.of(mesh, isBathTag);
        List<NodeKind> balanced = Stream.of(NodeKind.MYOCARDIUM, NodeKind.BATH)
                .filter(kind -> Arrays.stream(kinds).filter(kind::equals).count() >= (long) MIN_NODES_PER_PART * parts)
                .toList();
        if (balanced.isEmpty()) {
            return Partitioner.geometric().owners(mesh, isBathTag, parts);
        }
        int constraints = balanced.size();
        int[] weights = new int[constraints * kinds.length];
        Arrays.setAll(weights, k -> kinds[k / constraints] == balanced.get(k % constraints) ? 1 : 0);
        return library.partition(NodeGraph.of(mesh), constraints, weights, parts);
    }
}
