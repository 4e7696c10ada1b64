package auricle.partition;

import static java.util.Objects.requireNonNull;

import auricle.comm.Communicator;
import auricle.comm.Halo;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A part with its nodes in the solver's local numbering: the owned nodes group by group, then the ghosts by owner.
 * Ghost g of the halo is node {@code ownedCount() + g}.
 *
 * @param groupStarts the first node of each group, and then the number of owned nodes
 * @param totalNodes the number of nodes of the whole mesh
 * @param totalElements the number of elements of the whole mesh
 */
public record Subdomain(
        Communicator comm, Part part, int[] groupStarts, Halo halo, long totalNodes, long totalElements) {
    /**
     * Collective. Numbers a part's nodes and builds its halo. Elements and their corners keep their order.
     *
     * @param groups for each owned node of the part, a number below {@code groupCount}
     */
    public static Subdomain of(Communicator comm, Part part, int[] groups, int groupCount) {
        return of(comm, part, NodeGraph.of(part.mesh()), groups, groupCount);
    }

    /** Collective. Does the same for basis functions whose supports overlap as the graph says, such as NURBS. */
    public static Subdomain of(Communicator comm, Part part, NodeGraph graph, int[] groups, int groupCount) {
        Mesh mesh = part.mesh();
        int rank = comm.rank();
        int[] order = new int[mesh.nodeCount()];
        int[] groupStarts = new int[groupCount + 1];
        for (int g = 0; g < groupCount; g++) {
            int group = g;
            int[] members = CuthillMcKee.order(
                    mesh,
                    graph,
                    n -> part.owners()[n] == rank && groups[n] == group,
                    Arrays.copyOf(order, groupStarts[g]));
            System.arraycopy(members, 0, order, groupStarts[g], members.length);
            groupStarts[g + 1] = groupStarts[g] + members.length;
        }
        int owned = groupStarts[groupCount];
        Map<Long, Integer> exported = appendGhosts(part, graph, rank, order, owned);
        Part numbered = part.renumbered(order);
        Halo halo = Halo.request(
                comm,
                Arrays.copyOfRange(numbered.owners(), owned, order.length),
                Arrays.copyOfRange(numbered.nodeIds(), owned, order.length),
                id -> requireNonNull(exported.get(id)));
        long ownedElements = IntStream.range(0, mesh.elementCount())
                .filter(element -> part.owners()[mesh.node(element, 0)] == rank)
                .count();
        return new Subdomain(comm, numbered, groupStarts, halo, comm.total(owned), comm.total(ownedElements));
    }

    /**
     * Collective. Wraps a mesh that rank 0 holds alone, in its own order and as one group. Other ranks pass an empty
     * mesh.
     */
    public static Subdomain undivided(Communicator comm, Mesh mesh) {
        return new Subdomain(
                comm,
                Part.whole(mesh),
                new int[] {0, mesh.nodeCount()},
                Halo.request(comm, new int[0], new long[0], id -> (int) id),
                comm.total(mesh.nodeCount()),
                comm.total(mesh.elementCount()));
    }

    /**
     * Completes the order with the ghosts, each owner's in the order in which the owned rows first read them.
     *
     * @return the map from global id to new index of the owned nodes that are other ranks' ghosts
     */
    private static Map<Long, Integer> appendGhosts(Part part, NodeGraph graph, int rank, int[] order, int owned) {
        int[] owners = part.owners();
        int[] firstReader = new int[order.length];
        Map<Long, Integer> exported = new HashMap<>();
        for (int index = owned - 1; index >= 0; index--) {
            int node = order[index];
            for (int k = graph.start(node); k < graph.end(node); k++) {
                if (owners[graph.neighbour(k)] != rank) {
                    firstReader[graph.neighbour(k)] = index;
                    exported.put(part.nodeIds()[node], index);
                }
            }
        }
        int[] ghosts = IntStream.range(0, order.length)
                .filter(node -> owners[node] != rank)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(node -> owners[node])
                        .thenComparingInt(node -> firstReader[node])
                        .thenComparing(new CoordinateOrder(part.mesh(), 0)::compare))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(ghosts, 0, order, owned, order.length - owned);
        return exported;
    }

    public int ownedCount() {
        return groupStarts[groupStarts.length - 1];
    }
}
