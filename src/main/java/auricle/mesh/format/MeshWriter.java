package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.format.carp.CarpWriter;
import auricle.mesh.format.raw.FileNames;
import auricle.mesh.format.raw.OutputArray;
import auricle.mesh.format.vtk.VtuWriter;
import auricle.mesh.format.xdmf.XdmfWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;

/** Writes a mesh in the format that its name implies: CARP text in um, or VTU or XDMF in mm. */
public final class MeshWriter {
    private static final List<String> CARP = List.of("pts", "elem", "lon");

    private MeshWriter() {}

    /** Returns the files that a write would make, replace or set aside. A name of no known format is bad input. */
    public static List<Path> files(Path path) {
        String extension = FileNames.extension(path);
        return switch (extension) {
            case "pts", "elem", "lon" ->
                CARP.stream()
                        .map(e -> e.equals(extension) ? path : sibling(path, e))
                        .toList();
            case "vtu" -> List.of(path);
            case "xdmf", "xmf" -> List.of(path, heavyData(path));
            default ->
                throw new BadInputException(
                        SourceLocation.of(path),
                        "names no format that can be written",
                        "End the name with .pts (CARP text), .vtu or .xdmf.");
        };
    }

    /**
     * Replaces the files, but only once all of them have been written whole.
     *
     * @return what the format could not hold, and what was set aside, as sentences for the user
     */
    public static List<String> write(Path path, MeshData data) {
        List<Path> files = files(path);
        List<String> notes = new ArrayList<>();
        try (AtomicFiles staged = new AtomicFiles()) {
            switch (FileNames.extension(path)) {
                case "vtu" -> VtuWriter.write(staged.of(path), data.mesh(), OutputArray.of(data, notes));
                case "xdmf", "xmf" -> {
                    Path heavy = files.getLast();
                    String name = heavy.getFileName().toString();
                    String index = XdmfWriter.write(staged.of(heavy), name, data.mesh(), OutputArray.of(data, notes));
                    Files.writeString(staged.of(path), index);
                }
                default -> writeCarp(files, data, staged, notes);
            }
            staged.publish();
        } catch (IOException e) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "cannot be written (" + TextFile.reason(e) + ")",
                    "Check the disk's free space and permissions, or choose another folder.");
        }
        return notes;
    }

    private static void writeCarp(List<Path> files, MeshData data, AtomicFiles staged, List<String> notes)
            throws IOException {
        Mesh mesh = data.mesh();
        Path fibres = files.getLast();
        CarpWriter.points(staged.of(files.get(0)), mesh);
        CarpWriter.elements(staged.of(files.get(1)), mesh);
        if (mesh.hasFibres()) {
            CarpWriter.axes(staged.of(fibres), mesh);
        } else {
            notes.add("The mesh has no fibres, so no .lon file was written.");
        }
        // A reader would take these for part of the new mesh, or prefer them to it.
        List<String> stale = new ArrayList<>(List.of("bpts", "belem", "blon"));
        stale.addAll(mesh.hasFibres() ? List.of() : List.of("lon", "LON", FileNames.extensionAsTyped(fibres)));
        for (String extension : new LinkedHashSet<>(stale)) {
            Path old = sibling(fibres, extension);
            if (Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
                notes.add(old + " belonged to an earlier mesh, and is now " + staged.setAside(old) + ".");
            }
        }
        List<String> fields = Stream.of(data.nodeFields(), data.elementFields())
                .flatMap(named -> named.keySet().stream().sorted())
                .map(Names::quote)
                .toList();
        if (!fields.isEmpty()) {
            notes.add("CARP text cannot hold the fields " + String.join(", ", fields)
                    + ". Write .vtu or .xdmf to keep them.");
        }
    }

    private static Path heavyData(Path index) {
        String name = index.getFileName().toString();
        if (name.contains(":") || !name.equals(name.strip()) || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    SourceLocation.of(index),
                    "XDMF cannot refer to a file whose name has a colon, a control character or a leading blank",
                    "Choose another name.");
        }
        return sibling(index, "h5");
    }

    private static Path sibling(Path path, String extension) {
        String name = path.getFileName().toString();
        return path.resolveSibling(name.substring(0, name.lastIndexOf('.') + 1) + extension);
    }
}
