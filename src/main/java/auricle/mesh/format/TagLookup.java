package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.format.MeshOptions.Origin;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.SimplexSplit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds the tags of a mesh: where the user says, or else in the format's own regions, or in an array of a usual name. */
record TagLookup(RawMesh raw, SimplexSplit split) {
    private static final List<String> USUAL = List.of(
            "tags",
            "tag",
            "elemtag",
            "elemtags",
            "celltags",
            "gmshphysical",
            "meditref",
            "cellentityids",
            "region",
            "regions",
            "regionid",
            "material",
            "materialid",
            "materialids",
            "attribute",
            "label",
            "labels");

    /** A field's floats hold whole numbers exactly below this. */
    private static final float LARGEST = 0x1p24f;

    /** For each element after splitting. */
    int[] tags(Origin origin) {
        Path file = origin.file().orElse(raw.file());
        if (origin.file().isPresent() && origin.field().isEmpty() && !MeshFiles.isMesh(file)) {
            float[] column = new FieldFile(file, Optional.empty(), SourceLocation.of(file))
                    .read()
                    .numbers();
            return placed(whole(column, file, "the file"), Association.ofRows(column.length, file, raw, split.mesh()));
        }
        RawMesh source = origin.file().map(MeshFiles::arrays).orElse(raw);
        if (origin.field().isPresent()) {
            return of(NamedArray.named(source, origin.field().get(), SourceLocation.of(source.file())));
        }
        if (Arrays.stream(source.tags()).anyMatch(tag -> tag != 0)) {
            return placed(source.tags(), Association.of(source.elementCount(), false, file, raw, split.mesh()));
        }
        Optional<NamedArray> usual = NamedArray.usual(source, USUAL, TagLookup::isWhole);
        if (usual.isEmpty() && origin.file().isPresent()) {
            throw source.fault("has no tags, and no array with a usual name for them", "Name the array too.");
        }
        usual.filter(array -> array.onNodes() || !array.name().equals("tags"))
                .ifPresent(array -> raw.note("Tags are taken from " + array.title() + "."));
        return usual.map(this::of).orElseGet(() -> new int[split.mesh().elementCount()]);
    }

    private int[] of(NamedArray array) {
        Path file = array.source().file();
        if (array.field().width() != 1) {
            throw array.source()
                    .fault(
                            array.title() + " has " + array.field().width() + " components",
                            "Name one with a single tag each.");
        }
        array.consume();
        return placed(
                whole(array.field().values(), file, array.title()),
                Association.of(array.count(), array.onNodes(), file, raw, split.mesh()));
    }

    private int[] placed(int[] tags, Association site) {
        return switch (site) {
            case ELEMENTS -> split.inherit(tags);
            case SIMPLICES -> tags;
            case NODES ->
                IntStream.range(0, split.mesh().elementCount())
                        .map(element -> commonest(tags, split.mesh(), element))
                        .toArray();
        };
    }

    /** Among an element's corners; the lowest of those that tie. */
    private static int commonest(int[] tags, Mesh mesh, int element) {
        int best = 0;
        int most = 0;
        for (int a = 0; a < mesh.cornerCount(element); a++) {
            int tag = tags[mesh.node(element, a)];
            int votes = 0;
            for (int b = 0; b < mesh.cornerCount(element); b++) {
                votes += tags[mesh.node(element, b)] == tag ? 1 : 0;
            }
            if (votes > most || (votes == most && tag < best)) {
                best = tag;
                most = votes;
            }
        }
        return best;
    }

    private int[] whole(float[] values, Path file, String holder) {
        firstUnfit(values).ifPresent(k -> {
            throw new BadInputException(
                    SourceLocation.of(file),
                    holder + " has " + Numbers.rounded(values[k], 8) + " at place " + k + " (from 0), which is no tag",
                    "Give whole numbers below " + (int) LARGEST + ".");
        });
        long missing = IntStream.range(0, values.length)
                .filter(k -> Float.isNaN(values[k]))
                .count();
        if (missing > 0) {
            raw.note("Missing tags, taken as 0: " + missing + ".");
        }
        return IntStream.range(0, values.length).map(k -> (int) values[k]).toArray();
    }

    private static boolean isWhole(NamedArray array) {
        return array.field().width() == 1 && firstUnfit(array.field().values()).isEmpty();
    }

    /** NaN is a missing value, and fits. */
    private static OptionalInt firstUnfit(float[] values) {
        return IntStream.range(0, values.length)
                .filter(k -> Math.abs(values[k]) >= LARGEST || Math.abs(values[k] - Math.rint(values[k])) > 0)
                .findFirst();
    }
}
