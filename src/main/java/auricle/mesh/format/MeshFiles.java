package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalDouble;

/** Reads a mesh in the format that its name implies. */
public final class MeshFiles {
    /** The unit of a file whose case gives none. */
    public static final double DEFAULT_MM_PER_UNIT = CarpText.MM_PER_UNIT;

    /** About what a node of a tetrahedral mesh, with its share of the elements, takes in a partitioned mesh. */
    private static final int PARTITIONED_BYTES_A_NODE = 300;

    private MeshFiles() {}

    /** Whether the name is that of a partitioned mesh, which is never read whole. */
    public static boolean isPartitioned(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".h5");
    }

    /** The mesh alone, with the file's own tags and fibres. */
    public static Mesh read(Path path, OptionalDouble mmPerUnit) {
        return load(path, MeshOptions.DEFAULT.withUnit(mmPerUnit)).mesh();
    }

    /** The mesh in mm, with its nodes in the file's order, and simplices in the order of the elements that they divide. */
    public static MeshData load(Path path, MeshOptions options) {
        return Assembly.of(raw(path), options);
    }

    static RawMesh raw(Path path) {
        return CarpText.read(files(path));
    }

    /** In lower case, without the dot. */
    static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** The count in the file's header, without reading the rest; for a partitioned mesh, a guess from its size. */
    public static long nodeCount(Path path) {
        return isPartitioned(path)
                ? path.toFile().length() / PARTITIONED_BYTES_A_NODE
                : CarpText.nodeCount(files(path));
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
