package auricle.store;

import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.generate.Box;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Meshes, and output on them in which each value tells its node and its frame. */
final class Outputs {
    static final int FRAMES = 3;

    /** Each has over 2048 nodes, so that three ranks all have a block to write. */
    enum Shape {
        LINES,
        TRIANGLES,
        TETRAHEDRA,
        MIXED;

        Mesh mesh() {
            return switch (this) {
                case LINES -> new Box(new double[] {250}, 0.1, 1).mesh();
                case TRIANGLES -> new Box(new double[] {6, 4}, 0.1, 0.3).mesh();
                case TETRAHEDRA -> new Box(new double[] {1.5, 1.2, 1}, 0.1, 0.2).mesh();
                case MIXED -> mixed(TETRAHEDRA.mesh());
            };
        }
    }

    private Outputs() {}

    /** Two frames are expected, so the third begins a new file. */
    static void write(Mesh mesh, int ranks, Path folder) {
        ThreadRanks.run(ranks, comm -> {
            Subdomain subdomain = scattered(comm, mesh);
            MeshStore store = MeshStore.write(subdomain, folder);
            try (var series = new FieldSeries(store, "fields", List.of("Vm", "phi_e"), 2)) {
                for (int frame = 0; frame < FRAMES; frame++) {
                    long[] ids = subdomain.part().nodeIds();
                    series.write(0.1 * frame, List.of(field(ids, frame), field(ids, -1 - frame)));
                }
            }
            store.writeMaps(
                    "maps", Map.of("activation", activation(subdomain.part().nodeIds())));
        });
    }

    /** Owners and groups are random, so that no rank's order resembles the input's. */
    static Subdomain scattered(Communicator comm, Mesh mesh) {
        var random = new Random(1);
        Part part = Part.scatter(
                comm, mesh, random.ints(mesh.nodeCount(), 0, comm.size()).toArray());
        return Subdomain.of(comm, part, random.ints(part.nodeIds().length, 0, 2).toArray(), 2);
    }

    static double[] field(long[] ids, int frame) {
        return Arrays.stream(ids).mapToDouble(id -> id / 3.0 + 1e5 * frame).toArray();
    }

    static double[] activation(long[] ids) {
        return Arrays.stream(ids)
                .mapToDouble(id -> id % 7 == 0 ? Double.NaN : id / 7.0)
                .toArray();
    }

    static long[] inputOrder(Mesh mesh) {
        return IntStream.range(0, mesh.nodeCount()).asLongStream().toArray();
    }

    /** Tetrahedra cut down to lines, triangles or themselves, in turn, without fibres. Some nodes lose every element. */
    private static Mesh mixed(Mesh solid) {
        int[] starts = new int[solid.elementCount() + 1];
        IntStream.Builder nodes = IntStream.builder();
        for (int element = 0; element < solid.elementCount(); element++) {
            int corners = 2 + element / 5 % 3;
            for (int corner = 0; corner < corners; corner++) {
                nodes.add(solid.node(element, corner));
            }
            starts[element + 1] = starts[element] + corners;
        }
        return new Mesh(solid.coordinates(), starts, nodes.build().toArray(), solid.tags(), new float[0], new float[0]);
    }
}
