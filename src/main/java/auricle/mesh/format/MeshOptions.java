package auricle.mesh.format;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The user's options for reading a mesh file.
 *
 * @param mmPerUnit the unit of length, which overrides the file's own
 * @param fallbackMmPerUnit the unit to assume, with a note, if neither the user nor the file gives one; if it is empty,
 *     a missing unit is an error
 */
public record MeshOptions(OptionalDouble mmPerUnit, OptionalDouble fallbackMmPerUnit, Origin tags, Origin fibres) {
    /** The unit must be known from the file. */
    public static final MeshOptions DEFAULT =
            new MeshOptions(OptionalDouble.empty(), OptionalDouble.empty(), Origin.USUAL, Origin.USUAL);

    /** A file without a unit is taken to be in mm. */
    public static final MeshOptions ASSUMING_MM = DEFAULT.withFallbackUnit(1);

    /** Where values come from: by default the mesh's own file, and a field with a conventional name. */
    public record Origin(Optional<Path> file, Optional<String> field) {
        public static final Origin USUAL = new Origin(Optional.empty(), Optional.empty());

        public static Origin ofFile(Path file) {
            return new Origin(Optional.of(file), Optional.empty());
        }

        public boolean isUsual() {
            return equals(USUAL);
        }
    }

    public MeshOptions withUnit(OptionalDouble millimetres) {
        return new MeshOptions(millimetres, fallbackMmPerUnit, tags, fibres);
    }

    public MeshOptions withFallbackUnit(double millimetres) {
        return new MeshOptions(mmPerUnit, OptionalDouble.of(millimetres), tags, fibres);
    }

    public MeshOptions withTags(Origin origin) {
        return new MeshOptions(mmPerUnit, fallbackMmPerUnit, origin, fibres);
    }

    public MeshOptions withFibres(Origin origin) {
        return new MeshOptions(mmPerUnit, fallbackMmPerUnit, tags, origin);
    }
}
