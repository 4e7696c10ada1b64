package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import auricle.mesh.Mesh;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** Reads a mesh in the format that its name implies. */
public final class MeshFiles {
    private MeshFiles() {}

    /**
     * The mesh in mm, with its nodes and elements in the file's order.
     *
     * @param mmPerUnit the file's unit of length, if it is not the format's own
     */
    public static Mesh read(Path path, OptionalDouble mmPerUnit) {
        return CarpText.read(files(path), mmPerUnit.orElse(CarpText.MM_PER_UNIT));
    }

    /** The count in the file's header, without reading the rest. */
    public static long nodeCount(Path path) {
        return CarpText.nodeCount(files(path));
    }

    private static CarpFiles files(Path path) {
        return CarpFiles.named(path).orElseThrow(() -> unknown(path));
    }

    private static BadInputException unknown(Path path) {
        if (Files.isDirectory(path)) {
            return new BadInputException(Place.of(path), "is a folder, not a mesh", "Name the .pts file in it.");
        }
        if (Files.exists(path) || Files.exists(Path.of(path + ".bpts"))) {
            return new BadInputException(
                    Place.of(path),
                    "is not in a supported mesh format",
                    "Convert it to CARP text (.pts, .elem, .lon).");
        }
        return new BadInputException(
                Place.of(path), "no such file, and no mesh with this base name", "Check the path.");
    }
}
