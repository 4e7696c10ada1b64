package auricle.simulation.setup;

import auricle.casefile.Purkinje;
import auricle.casefile.Purkinje.Source;
import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.fem.Simplex;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.WallTags;
import auricle.monitor.RunLog;
import auricle.partition.Part;
import auricle.purkinje.FractalTree;
import auricle.purkinje.Network;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Reads or grows the trees of a case, on rank 0. */
record PurkinjeTrees(Domain domain, MeshQueries queries, RunLog log) {
    /** Collective. Returns the network on rank 0, and an empty one on the other ranks. */
    Network network(Purkinje asked) {
        Communicator comm = domain.subdomain().comm();
        Network network = Network.EMPTY;
        for (Purkinje.Tree tree : asked.trees()) {
            Optional<Mesh> gathered =
                    tree.source() instanceof Source.Fractal law && law.file().isEmpty()
                            ? Optional.of(endocardium(law.tags(), tree.location()))
                            : Optional.empty();
            if (comm.rank() == 0) {
                Mesh lines = switch (tree.source()) {
                    case Source.Lines(Supplier<MeshData> mesh) -> lines(mesh, tree.location());
                    case Source.Fractal law ->
                        new FractalTree(law.trunk(), law.junctions(), law.angle(), law.seed())
                                .on(gathered.orElseGet(() -> surface(law, tree.location())), tree.location());
                };
                network = network.and(Network.of(lines, tree.root(), tree.location()));
            }
        }
        return network.divided(asked.spacing(), asked.location());
    }

    private Mesh lines(Supplier<MeshData> source, SourceLocation location) {
        Mesh mesh = load(source);
        long others = IntStream.range(0, mesh.elementCount())
                .filter(element -> mesh.cornerCount(element) > 2)
                .count();
        if (others > 0 && others < mesh.elementCount()) {
            log.warn(
                    location + ": left out of the tree for being no line: " + Numbers.counted(others, "element") + ".");
        }
        return mesh;
    }

    private Mesh surface(Source.Fractal law, SourceLocation location) {
        Mesh mesh = load(law.file().orElseThrow());
        int[] triangles = IntStream.range(0, mesh.elementCount())
                .filter(element -> isFacet(mesh, element))
                .filter(element -> law.tags().isEmpty() || law.tags().contains(mesh.tags()[element]))
                .toArray();
        requireTriangles(triangles.length, location);
        return mesh.withElements(triangles);
    }

    private Mesh load(Supplier<MeshData> source) {
        MeshData data = source.get();
        data.notes().forEach(log::note);
        return data.mesh();
    }

    /** Gathers the chosen triangles on rank 0 in input order, so that the tree does not depend on the partition. */
    private Mesh endocardium(Set<Integer> named, SourceLocation location) {
        queries.requireTags(named, location);
        Set<Integer> tags =
                named.isEmpty() && queries.hasTag(WallTags.ENDOCARDIUM) ? Set.of(WallTags.ENDOCARDIUM) : named;
        Part part = domain.subdomain().part();
        Mesh mesh = part.mesh();
        int[] own = IntStream.range(0, mesh.elementCount())
                .filter(element -> queries.owns(element) && isFacet(mesh, element))
                .filter(element -> tags.isEmpty() ? domain.isMyocardium(element) : tags.contains(mesh.tags()[element]))
                .toArray();
        requireTriangles(domain.subdomain().comm().total(own.length), location);
        double[] corners = new double[9 * own.length];
        Arrays.setAll(corners, k -> mesh.coordinate(mesh.node(own[k / 9], k / 3 % 3), k % 3));
        Packet.Writer packet = new Packet.Writer()
                .longs(Arrays.stream(own)
                        .mapToLong(element -> part.elementIds()[element])
                        .toArray())
                .doubles(corners);
        SortedMap<Long, double[]> all = new TreeMap<>();
        for (byte[] message :
                domain.subdomain().comm().exchange(Map.of(0, packet.toBytes())).values()) {
            Packet.Reader reader = new Packet.Reader(message);
            long[] ids = reader.longs();
            double[] theirs = reader.doubles();
            IntStream.range(0, ids.length).forEach(k -> all.put(ids[k], Arrays.copyOfRange(theirs, 9 * k, 9 * k + 9)));
        }
        return Mesh.uniform(
                all.values().stream().flatMapToDouble(Arrays::stream).toArray(),
                3,
                IntStream.range(0, 3 * all.size()).toArray(),
                new int[all.size()]);
    }

    private static boolean isFacet(Mesh mesh, int element) {
        return mesh.cornerCount(element) == 3 && !Simplex.of(mesh, element).isDegenerate();
    }

    private static void requireTriangles(long count, SourceLocation location) {
        if (count == 0) {
            throw new BadInputException(
                    location,
                    "there are no triangles for this tree to grow on",
                    "Give the fractal the tags of the endocardium's triangles, or a file that holds that surface.");
        }
    }
}
