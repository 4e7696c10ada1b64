package auricle.store;

import auricle.comm.Communicator;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.NumberType;
import auricle.hdf5.Xdmf;
import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * The elements' nodes, as XDMF stores them. Elements of one shape make a table with a row each. Mixed shapes make one
 * list, in which each element is its shape's code and then its nodes; a line has its node count between the two.
 */
final class Topology {
    private final Subdomain subdomain;
    private final int[] owned;
    private final InputOrder elements;
    private final int maxCorners;
    private final boolean mixed;
    private final DatasetSpec table;

    /**
     * Collective.
     *
     * @param owned the elements that this rank owns, which are the items of {@code elements}
     */
    Topology(Subdomain subdomain, int[] owned, InputOrder elements) {
        this.subdomain = subdomain;
        this.owned = owned;
        this.elements = elements;
        Communicator comm = subdomain.comm();
        Mesh mesh = subdomain.part().mesh();
        int[] corners = Arrays.stream(owned).map(mesh::cornerCount).toArray();
        maxCorners = (int) comm.max(Arrays.stream(corners).max().orElse(2));
        mixed = comm.any(Arrays.stream(corners).anyMatch(count -> count != maxCorners));
        NumberType type = subdomain.totalNodes() <= Integer.MAX_VALUE ? NumberType.INT32 : NumberType.INT64;
        table = mixed
                ? new DatasetSpec("/topology", type, comm.total(mixedLength(corners)), 1)
                : new DatasetSpec("/topology", type, subdomain.totalElements(), maxCorners);
    }

    DatasetSpec table() {
        return table;
    }

    String xdmf(String file) {
        long count = subdomain.totalElements();
        return mixed ? Xdmf.mixedTopology(count, file, table) : Xdmf.topology(file, table);
    }

    /** Collective. */
    void write(SharedFile file) {
        if (!mixed) {
            elements.write(file, table, this::nodeId);
            return;
        }
        // The blocks' lists have uneven lengths, so they are redistributed to end on page boundaries.
        Communicator comm = subdomain.comm();
        double[] list = mixedListOfBlock();
        long first = comm.offsets(list.length)[comm.rank()];
        long[] rows = LongStream.range(first, first + list.length).toArray();
        new InputOrder(comm, rows, table.rows()).write(file, table, (k, _) -> list[k]);
    }

    private double[] mixedListOfBlock() {
        double[] corners = elements.block(item -> subdomain.part().mesh().cornerCount(owned[item]));
        List<double[]> nodes = new ArrayList<>();
        for (int c = 0; c < maxCorners; c++) {
            int corner = c;
            nodes.add(elements.block(item -> nodeId(item, corner)));
        }
        DoubleStream.Builder list = DoubleStream.builder();
        for (int row = 0; row < corners.length; row++) {
            Xdmf.TopologyType.of((int) corners[row]).prefix().forEach(list::add);
            for (int corner = 0; corner < corners[row]; corner++) {
                list.add(nodes.get(corner)[row]);
            }
        }
        return list.build().toArray();
    }

    /** Returns the input index of a corner's node, or -1 if the element has fewer corners. */
    private double nodeId(int item, int corner) {
        Mesh mesh = subdomain.part().mesh();
        int element = owned[item];
        return corner < mesh.cornerCount(element)
                ? (double) subdomain.part().nodeIds()[mesh.node(element, corner)]
                : -1;
    }

    private static long mixedLength(int[] corners) {
        return Arrays.stream(corners)
                .mapToLong(count -> Xdmf.TopologyType.of(count).prefix().count() + count)
                .sum();
    }
}
