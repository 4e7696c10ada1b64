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

/** Finds the tags: where the user says, else in the format's own regions, else by conventional names. */
record TagLookup(RawMesh raw, SimplexSplit split) {
    private static final List<String> CONVENTIONAL_NAMES = List.of(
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

    /** A float holds integers exactly below this value. */
    private static final float MAX_EXACT_INTEGER = 0x1p24f;

    /** Returns the tag of each element after the split into simplices. */
    int[] tags(Origin origin) {
        Path file = origin.file().orElse(raw.file());
        if (origin.file().isPresent() && origin.field().isEmpty() && !MeshFiles.isMesh(file)) {
            float[] column = new FieldFile(file, Optional.empty(), SourceLocation.of(file))
                    .read()
                    .numbers();
            return onSimplices(
                    toIntegers(column, file, "the file"), Association.ofRows(column.length, file, raw, split.mesh()));
        }
        RawMesh source = origin.file().map(MeshFiles::arrays).orElse(raw);
        if (origin.field().isPresent()) {
            return of(NamedArray.named(source, origin.field().get(), SourceLocation.of(source.file())));
        }
        if (Arrays.stream(source.tags()).anyMatch(tag -> tag != 0)) {
            return onSimplices(source.tags(), Association.of(source.elementCount(), false, file, raw, split.mesh()));
        }
        Optional<NamedArray> conventional =
                NamedArray.findConventional(source, CONVENTIONAL_NAMES, TagLookup::holdsIntegers);
        if (conventional.isEmpty() && origin.file().isPresent()) {
            throw source.fault("has no tags, and no array with a usual name for them", "Name the array too.");
        }
        conventional
                .filter(array -> array.onNodes() || !array.name().equals("tags"))
                .ifPresent(array -> raw.note("Tags are taken from " + array.title() + "."));
        return conventional.map(this::of).orElseGet(() -> new int[split.mesh().elementCount()]);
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
        return onSimplices(
                toIntegers(array.field().values(), file, array.title()),
                Association.of(array.count(), array.onNodes(), file, raw, split.mesh()));
    }

    private int[] onSimplices(int[] tags, Association association) {
        return switch (association) {
            case ELEMENTS -> split.inherit(tags);
            case SIMPLICES -> tags;
            case NODES ->
                IntStream.range(0, split.mesh().elementCount())
                        .map(element -> majorityTag(tags, split.mesh(), element))
                        .toArray();
        };
    }

    /** Returns the most frequent tag among an element's corners. The lowest tag wins a tie. */
    private static int majorityTag(int[] tags, Mesh mesh, int element) {
        int best = 0;
        int bestVotes = 0;
        for (int a = 0; a < mesh.cornerCount(element); a++) {
            int tag = tags[mesh.node(element, a)];
            int votes = 0;
            for (int b = 0; b < mesh.cornerCount(element); b++) {
                votes += tags[mesh.node(element, b)] == tag ? 1 : 0;
            }
            if (votes > bestVotes || (votes == bestVotes && tag < best)) {
                best = tag;
                bestVotes = votes;
            }
        }
        return best;
    }

    private int[] toIntegers(float[] values, Path file, String description) {
        firstNonInteger(values).ifPresent(k -> {
            throw new BadInputException(
                    SourceLocation.of(file),
                    description + " has " + Numbers.rounded(values[k], 8) + " at index " + k
                            + " (from 0), which is no tag",
                    "Give whole numbers below " + (int) MAX_EXACT_INTEGER + ".");
        });
        long missing = IntStream.range(0, values.length)
                .filter(k -> Float.isNaN(values[k]))
                .count();
        if (missing > 0) {
            raw.note("Missing tags, taken as 0: " + missing + ".");
        }
        return IntStream.range(0, values.length).map(k -> (int) values[k]).toArray();
    }

    private static boolean holdsIntegers(NamedArray array) {
        return array.field().width() == 1
                && firstNonInteger(array.field().values()).isEmpty();
    }

    /** Finds the first value that cannot be a tag. NaN marks a missing value, and is accepted. */
    private static OptionalInt firstNonInteger(float[] values) {
        return IntStream.range(0, values.length)
                .filter(k -> Math.abs(values[k]) >= MAX_EXACT_INTEGER || Math.abs(values[k] - Math.rint(values[k])) > 0)
                .findFirst();
    }
}
