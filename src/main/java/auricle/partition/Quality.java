package auricle.partition;

import auricle.comm.Communicator;
import auricle.mesh.NodeGraph;
import java.util.function.IntPredicate;

/**
 * How good a partition is.
 *
 * @param cutEdges the edges whose ends have different owners
 * @param myocardialBalance the most myocardium nodes on a rank over their mean; NaN if there are none
 * @param bathBalance the same for the bath
 */
public record Quality(long nodes, long edges, long cutEdges, double myocardialBalance, double bathBalance) {
    /** Collective. */
    public static Quality of(Communicator comm, Part part, IntPredicate isBathTag) {
        NodeGraph graph = NodeGraph.of(part.mesh());
        NodeKind[] loads = NodeKind.of(part.mesh(), isBathTag);
        long nodes = 0;
        long ends = 0;
        long cutEnds = 0;
        long myocardium = 0;
        long bath = 0;
        for (int node = 0; node < loads.length; node++) {
            if (part.owners()[node] == comm.rank()) {
                nodes++;
                myocardium += loads[node] == NodeKind.MYOCARDIUM ? 1 : 0;
                bath += loads[node] == NodeKind.BATH ? 1 : 0;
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
