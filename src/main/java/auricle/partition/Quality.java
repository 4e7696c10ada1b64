package auricle.partition;

import auricle.comm.Communicator;
import auricle.mesh.NodeGraph;
import java.util.function.IntPredicate;

/**
 * The quality of a partition: its edge cut and its load imbalance.
 *
 * @param cutEdges the edges whose ends have different owners
 * @param myocardialBalance the largest number of myocardial nodes on a rank, divided by the mean; NaN if there are none
 * @param bathBalance the same for the bath
 */
public record Quality(long nodes, long edges, long cutEdges, double myocardialBalance, double bathBalance) {
    /** Collective. */
    public static Quality of(Communicator comm, Part part, IntPredicate isBathTag) {
        NodeGraph graph = NodeGraph.of(part.mesh());
        NodeKind[] kinds = NodeKind.of(part.mesh(), isBathTag);
        long nodes = 0;
        long ends = 0;
        long cutEnds = 0;
        long myocardium = 0;
        long bath = 0;
        for (int node = 0; node < kinds.length; node++) {
            if (part.owners()[node] == comm.rank()) {
                nodes++;
                myocardium += kinds[node] == NodeKind.MYOCARDIUM ? 1 : 0;
                bath += kinds[node] == NodeKind.BATH ? 1 : 0;
                ends += graph.degree(node);
                for (int k = graph.start(node); k < graph.end(node); k++) {
                    cutEnds += part.owners()[graph.neighbour(k)] == comm.rank() ? 0 : 1;
                }
            }
        }
        return new Quality(
                comm.total(nodes),
                comm.total(ends) / 2,
                comm.total(cutEnds) / 2,
                balance(comm, myocardium),
                balance(comm, bath));
    }

    private static double balance(Communicator comm, long count) {
        return comm.max((double) count) * comm.size() / comm.sum((double) count);
    }
}
