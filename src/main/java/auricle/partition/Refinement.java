package auricle.partition;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.mesh.UniformSubdivision;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Parallel uniform refinement: every edge gets a node at its midpoint. Old nodes keep their numbers, new ones follow in
 * the order of their edges' ends, and children follow the order of their parents, whatever the partition. A new node
 * goes to the owner of its edge's lower end, which holds every element around that edge.
 */
public final class Refinement {
    private final Communicator comm;
    private final Part part;
    private final Mesh mesh;
    private final Edges edges;

    private Refinement(Communicator comm, Part part) {
        this.comm = comm;
        this.part = part;
        mesh = part.mesh();
        edges = new Edges(part);
    }

    /** Collective. On one rank the nodes and elements of {@link Part#whole} stay in the order of their numbers. */
    public static Part refine(Communicator comm, Part part, int times) {
        Part fine = part;
        for (int level = 0; level < times; level++) {
            fine = new Refinement(comm, fine).divided().trimmed(comm.rank());
        }
        return fine;
    }

    /** Returns the number of elements after refinement, as a double so that an absurd count cannot overflow. */
    public static double elementCount(Mesh mesh, int times) {
        return IntStream.range(0, mesh.elementCount())
                .mapToDouble(element -> Math.pow(UniformSubdivision.count(mesh.cornerCount(element)), times))
                .sum();
    }

    private Part divided() {
        int old = mesh.nodeCount();
        int[] owners = Arrays.copyOf(part.owners(), old + edges.count());
        double[] coordinates = Arrays.copyOf(mesh.coordinates(), 3 * owners.length);
        for (int low = 0; low < old; low++) {
            for (int edge = edges.start(low); edge < edges.start(low + 1); edge++) {
                owners[old + edge] = owners[low];
                mesh.point(low).plus(mesh.point(edges.highEnd(edge))).times(0.5).store(coordinates, old + edge);
            }
        }
        long[] nodeIds = nodeIds(owners);
        long[] firstChildren =
                Queries.exclusiveScan(comm, part.elementIds(), this::childCount, total(part.elementIds()));

        int count =
                IntStream.range(0, mesh.elementCount()).map(this::childCount).sum();
        int[] parents = new int[count];
        long[] elementIds = new long[count];
        int[] starts = new int[count + 1];
        for (int parent = 0, child = 0; parent < mesh.elementCount(); parent++) {
            for (int k = 0; k < childCount(parent); k++, child++) {
                parents[child] = parent;
                elementIds[child] = firstChildren[parent] + k;
                starts[child + 1] = starts[child] + mesh.cornerCount(parent);
            }
        }
        return new Part(
                mesh.inherited(coordinates, starts, corners(starts[count]), parents), nodeIds, owners, elementIds);
    }

    private int[] corners(int length) {
        int[] corners = new int[length];
        for (int parent = 0, k = 0; parent < mesh.elementCount(); parent++) {
            for (int[] child : UniformSubdivision.of(mesh, parent)) {
                for (int corner : child) {
                    int a = mesh.node(parent, corner / 10);
                    int b = mesh.node(parent, corner % 10);
                    corners[k++] = a == b ? a : mesh.nodeCount() + edges.between(a, b);
                }
            }
        }
        return corners;
    }

    /** Only a node's owner sees all its edges, so it numbers them, and the other ranks ask. */
    private long[] nodeIds(int[] owners) {
        int old = mesh.nodeCount();
        long total = total(part.nodeIds());
        long[] firsts = Queries.exclusiveScan(comm, part.nodeIds(), n -> edges.start(n + 1) - edges.start(n), total);
        long[] ids = Arrays.copyOf(part.nodeIds(), owners.length);
        LongStream.Builder ends = LongStream.builder();
        for (int low = 0; low < old; low++) {
            for (int edge = edges.start(low); edge < edges.start(low + 1); edge++) {
                if (owners[low] == comm.rank()) {
                    ids[old + edge] = total + firsts[low] + edge - edges.start(low);
                } else {
                    ends.add(ids[low]).add(ids[edges.highEnd(edge)]);
                }
            }
        }
        int[] ghosts = IntStream.range(old, ids.length)
                .filter(node -> owners[node] != comm.rank())
                .toArray();
        int[] ranks = Arrays.stream(ghosts).map(node -> owners[node]).toArray();
        LongToIntFunction local = IdIndex.positions(part.nodeIds());
        long[] answers = Queries.request(
                comm,
                ranks,
                ends.build().toArray(),
                2,
                asked -> IntStream.range(0, asked.length / 2)
                        .map(k -> edges.between(local.applyAsInt(asked[2 * k]), local.applyAsInt(asked[2 * k + 1])))
                        .mapToLong(edge -> ids[old + edge])
                        .toArray());
        for (int k = 0; k < ghosts.length; k++) {
            ids[ghosts[k]] = answers[k];
        }
        return ids;
    }

    private int childCount(int element) {
        return UniformSubdivision.count(mesh.cornerCount(element));
    }

    private long total(long[] ids) {
        return 1 + (long) comm.max((double) Arrays.stream(ids).max().orElse(-1));
    }
}
