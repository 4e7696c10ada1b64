package auricle.cli.mesh;

import auricle.cli.common.Terminal;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.format.MeshWriter;
import auricle.mesh.nurbs.NurbsText;
import auricle.mesh.nurbs.Patch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for the mesh that a command writes. */
final class MeshOutput {
    @Parameters(index = "0+", arity = "0..1", paramLabel = "OUT", description = "The new mesh: .pts, .vtu or .xdmf.")
    private @Nullable Path positional;

    @Option(names = "--out", paramLabel = "OUT", description = "Another way to name it.")
    private @Nullable Path named;

    @Option(names = "--overwrite", description = "Replaces its files if they exist.")
    private boolean overwrite;

    /** Refuses, before the work begins, a name that could not be written after it. */
    void check() {
        for (Path file : isNurbs() ? List.of(path()) : MeshWriter.files(path())) {
            if (Files.isDirectory(file)) {
                throw new BadInputException(
                        SourceLocation.of(file), "is a folder", "Choose another name for the new mesh.");
            }
            if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(
                        SourceLocation.of(file), "exists", "Choose another name, or add --overwrite.");
            }
        }
        Path folder = path().toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        if (folder != null && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
            throw new BadInputException(
                    SourceLocation.of(path()),
                    folder + " is not a folder that can be written",
                    "Choose another place.");
        }
    }

    boolean isNurbs() {
        return path().toString().toLowerCase(Locale.ROOT).endsWith(".nurbs");
    }

    void writeNurbs(List<Patch> patches) {
        check();
        try (Terminal terminal = new Terminal()) {
            Files.createDirectories(path().toAbsolutePath().resolveSibling(""));
            Files.writeString(path(), NurbsText.write(patches));
            terminal.note("Wrote " + path() + ": " + patches.size() + (patches.size() == 1 ? " patch." : " patches."));
        } catch (IOException e) {
            throw new RunFailedException("Cannot write " + path() + ": " + TextFile.reason(e) + ".");
        }
    }

    void write(MeshData data, Terminal terminal) {
        MeshWriter.write(path(), data).forEach(terminal::note);
        terminal.note("Wrote " + path() + ": " + Numbers.counted(data.mesh().nodeCount(), "node") + ", "
                + Numbers.counted(data.mesh().elementCount(), "element") + ".");
    }

    /**
     * Refuses to begin on a mesh beyond the limit or the heap.
     *
     * @param bytes the memory that the work takes for each element
     * @param option the option that sets the size
     */
    static void checkSize(double elements, double bytes, String option) {
        long heap = Runtime.getRuntime().maxMemory();
        String size = "would make about " + Numbers.rounded(elements, 2) + " elements";
        String fix = "Check the lengths (a bare number is in mm) and the mesh's unit";
        if (!(elements <= Mesh.MAX_ELEMENTS)) {
            throw new BadInputException(
                    SourceLocation.of(option), size + ", beyond the limit of " + Mesh.MAX_ELEMENTS, fix + ".");
        }
        if (elements * bytes > (double) heap) {
            throw new BadInputException(
                    SourceLocation.of(option),
                    size + ", which need " + Numbers.rounded(elements * bytes / (1 << 30), 2)
                            + " GiB, with a heap limit of " + Numbers.rounded((double) heap / (1 << 30), 2) + " GiB",
                    fix + ", or raise the limit, as in AURICLE_JAVA_OPTIONS=-Xmx64g.");
        }
    }

    private Path path() {
        if (positional != null && named != null) {
            throw new BadInputException(
                    SourceLocation.of("--out " + named),
                    "the new mesh is also named " + positional,
                    "Keep one of them.");
        }
        Path path = positional != null ? positional : named;
        if (path == null) {
            throw new BadInputException(
                    SourceLocation.of("OUT"), "the new mesh has no name", "Add one, such as new.vtu.");
        }
        return path;
    }
}
