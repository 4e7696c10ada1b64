package auricle.mesh.format;

import static java.util.Objects.requireNonNull;

import auricle.input.BadInputException;
import auricle.input.MemoryBudget;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.format.carp.CarpReader;
import auricle.mesh.format.carp.CarpText;
import auricle.mesh.format.exodus.ExodusReader;
import auricle.mesh.format.gmsh.GmshReader;
import auricle.mesh.format.raw.BaseName;
import auricle.mesh.format.raw.FileNames;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.surface.ObjReader;
import auricle.mesh.format.surface.PlyReader;
import auricle.mesh.format.surface.StlReader;
import auricle.mesh.format.tetgen.TetGenReader;
import auricle.mesh.format.vtk.LegacyVtkReader;
import auricle.mesh.format.vtk.VtkXmlReader;
import auricle.mesh.format.xdmf.XdmfReader;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Reads a mesh in the format that its name implies. */
public final class MeshFiles {
    /** The formats that are named by one file, with their extensions. */
    private static final Map<List<String>, Function<Path, RawMesh>> READERS = Map.of(
            List.of("vtk"), LegacyVtkReader::read,
            List.of("vtu", "vtp", "pvtu", "pvtp"), VtkXmlReader::read,
            List.of("msh"), GmshReader::read,
            List.of("xdmf", "xmf"), XdmfReader::read,
            List.of("e", "exo", "ex2", "exii", "g", "gen"), ExodusReader::read,
            List.of("stl"), StlReader::read,
            List.of("obj"), ObjReader::read,
            List.of("ply"), PlyReader::read);

    /** A partitioned tetrahedral mesh takes about this many bytes per node, elements included. */
    private static final int PARTITIONED_BYTES_PER_NODE = 300;

    /** Other formats take about this many bytes per node: more than a surface, and less than a volume. */
    private static final int BYTES_PER_NODE = 100;

    private MeshFiles() {}

    /** Returns whether the name is that of a partitioned mesh, which is never read whole. */
    public static boolean isPartitioned(Path path) {
        return FileNames.extension(path).equals("h5");
    }

    /** Reads the mesh alone, with the file's own tags and fibres. */
    public static Mesh read(Path path, OptionalDouble mmPerUnit) {
        return load(path, MeshOptions.DEFAULT.withUnit(mmPerUnit)).mesh();
    }

    /** Reads the mesh in mm. Nodes keep the file's order, and simplices that of the elements they were split from. */
    public static MeshData load(Path path, MeshOptions options) {
        return MemoryBudget.spend(path, _ -> MeshBuilder.of(raw(path), options));
    }

    /** Returns the node count in a CARP text header, or else an estimate from the file's size. */
    public static long nodeCount(Path path) {
        if (isPartitioned(path) || reader(path).isPresent()) {
            return isPartitioned(path)
                    ? path.toFile().length() / PARTITIONED_BYTES_PER_NODE
                    : bytesWithParts(path) / BYTES_PER_NODE;
        }
        BaseName base = BaseName.of(path);
        return base.find("pts")
                .map(points -> (long) CarpText.nodeCount(points))
                .or(() -> base.find("belem", "ele").map(file -> file.toFile().length() / BYTES_PER_NODE))
                .orElse(0L);
    }

    /** Returns whether the name is that of a mesh, and not of a file of plain rows. */
    static boolean isMesh(Path path) {
        return reader(path).isPresent()
                || Set.of("pts", "elem", "bpts", "belem", "node", "ele").contains(FileNames.extension(path));
    }

    /** Reads a file for its tags, fibres and fields alone. It need have no elements. */
    static RawMesh arrays(Path path) {
        RawMesh raw = raw(path);
        raw.requireCompleteFields();
        return raw;
    }

    /** Returns the file's size. For an index file it adds the data files, whose names start with the same stem. */
    private static long bytesWithParts(Path path) {
        File file = path.toAbsolutePath().toFile();
        if (!Set.of("xdmf", "xmf", "pvtu", "pvtp").contains(FileNames.extension(path))) {
            return file.length();
        }
        String stem = file.getName().substring(0, file.getName().lastIndexOf('.'));
        File[] parts = requireNonNull(file.getParentFile()).listFiles((_, name) -> name.startsWith(stem));
        return parts == null ? 0 : Arrays.stream(parts).mapToLong(File::length).sum();
    }

    private static RawMesh raw(Path path) {
        Optional<Function<Path, RawMesh>> reader = reader(path);
        if (reader.isPresent()) {
            return reader.get().apply(path);
        }
        BaseName base = BaseName.of(path);
        if (base.isOf(BaseName.CARP)
                || (!base.isOf(BaseName.TETGEN)
                        && base.find("pts", "elem", "bpts", "belem").isPresent())) {
            return CarpReader.read(base);
        }
        if (base.isOf(BaseName.TETGEN) || base.find("node", "ele").isPresent()) {
            return TetGenReader.read(base);
        }
        throw unknown(path);
    }

    private static Optional<Function<Path, RawMesh>> reader(Path path) {
        return READERS.entrySet().stream()
                .filter(format -> format.getKey().contains(FileNames.extension(path)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static BadInputException unknown(Path path) {
        if (Files.isDirectory(path)) {
            return new BadInputException(
                    SourceLocation.of(path), "is a folder, not a mesh", "Name the mesh file in it.");
        }
        if (Files.exists(path)) {
            return new BadInputException(
                    SourceLocation.of(path),
                    "is not in a supported mesh format",
                    "Name a .pts, .bpts, .msh, .vtk, .vtu, .vtp, .node, .xdmf, .exo, .stl, .obj or .ply file.");
        }
        return new BadInputException(
                SourceLocation.of(path), "no such file, and no mesh with this base name", "Check the path.");
    }
}
