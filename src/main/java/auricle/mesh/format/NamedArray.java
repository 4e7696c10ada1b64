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

/** An array of a file, before its elements are split. One in the elements goes before one of its name at the nodes. */
record NamedArray(RawMesh source, String name, Field field, boolean onNodes) {
    /** The array with this name, which messages blame on the given place. */
    static NamedArray named(RawMesh source, String wanted, SourceLocation place) {
        return all(source)
                .filter(array -> array.name.equals(wanted))
                .findFirst()
                .orElseThrow(() -> {
                    List<String> known = all(source).map(NamedArray::name).toList();
                    return new BadInputException(
                            place,
                            (place.equals(SourceLocation.of(source.file())) ? "" : source.file() + " ")
                                    + "has no array " + Names.quote(wanted),
                            known.isEmpty() ? "Name a file that has it." : Names.suggest(wanted, known));
                });
    }

    /** The fitting array with the earliest of these names, which are in lower case and have only letters and digits. */
    static Optional<NamedArray> usual(RawMesh source, List<String> names, Predicate<NamedArray> fits) {
        return Stream.of(false, true)
                .flatMap(onNodes -> names.stream()
                        .flatMap(name -> all(source).filter(array -> array.onNodes == onNodes && array.isCalled(name))))
                .filter(fits)
                .findFirst();
    }

    boolean isCalled(String usualName) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "").equals(usualName);
    }

    int count() {
        return field.values().length / field.width();
    }

    /** As a message names it. */
    String title() {
        return "the " + (onNodes ? "node" : "element") + " array " + Names.quote(name);
    }

    /** Takes an array that the elements now hold themselves out of the file's other fields. */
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
