package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.format.raw.RawMesh;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A named array of a file, before the split into simplices. An element array hides a node array of the same name. */
record NamedArray(RawMesh source, String name, Field field, boolean onNodes) {
    /** Returns the array with this name. If there is none, the error names the given place. */
    static NamedArray named(RawMesh source, String wanted, SourceLocation location) {
        return all(source)
                .filter(array -> array.name.equals(wanted))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> known = all(source).map(NamedArray::name).toList();
                    return new BadInputException(
                            location,
                            (location.equals(SourceLocation.of(source.file())) ? "" : source.file() + " ")
                                    + "has no array " + Names.quote(wanted),
                            known.isEmpty() ? "Name a file that has it." : Names.suggest(wanted, known));
                });
    }

    /**
     * Finds the suitable array whose name comes first in the list. The names have only lower-case letters and digits.
     */
    static Optional<NamedArray> findConventional(RawMesh source, List<String> names, Predicate<NamedArray> fits) {
        return Stream.of(false, true)
                .flatMap(onNodes -> names.stream()
                        .flatMap(name -> all(source).filter(array -> array.onNodes == onNodes && array.hasName(name))))
                .filter(fits)
                .findFirst();
    }

    boolean hasName(String conventionalName) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "").equals(conventionalName);
    }

    int count() {
        return field.values().length / field.width();
    }

    /** Describes the array for a message. */
    String title() {
        return "the " + (onNodes ? "node" : "element") + " array " + Names.quote(name);
    }

    /** Removes an element array from the file's fields, once it has become the mesh's tags or axes. */
    void consume() {
        if (!onNodes) {
            source.elementFields().remove(name);
        }
    }

    private static Stream<NamedArray> all(RawMesh source) {
        return Stream.concat(of(source, source.elementFields(), false), of(source, source.nodeFields(), true));
    }

    private static Stream<NamedArray> of(RawMesh source, Map<String, Field> fields, boolean onNodes) {
        return fields.entrySet().stream()
                .map(entry -> new NamedArray(source, entry.getKey(), entry.getValue(), onNodes));
    }
}
