package auricle.cli.common;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for a case file and the overrides of its values. */
public final class CaseOptions {
    /** Below this, a rank spends more on messages than it saves. */
    private static final int MIN_NODES_PER_RANK = 2000;

    @Parameters(index = "0", paramLabel = "CASE", description = "The case file.")
    private Path file = Path.of("");

    @Option(names = "--mesh", paramLabel = "FILE", description = "A mesh file in place of the case's mesh.")
    private @Nullable Path mesh;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a value of the case, as in --set time.end=20. May be repeated.")
    private List<String> settings = new ArrayList<>();

    public Case read() {
        return read(List.of());
    }

    /** Reads the case with more settings, which apply after the user's. */
    public Case read(List<String> more) {
        List<String> all = new ArrayList<>(settings);
        all.addAll(more);
        return CaseReader.read(file, all, Optional.ofNullable(mesh));
    }

    /** Returns these options as arguments for another command line. */
    public List<String> arguments() {
        List<String> words = new ArrayList<>(List.of(file.toAbsolutePath().toString()));
        if (mesh != null) {
            words.add("--mesh=" + mesh);
        }
        settings.forEach(setting -> words.add("--set=" + setting));
        return words;
    }

    /** Returns the file as a mesh, unless it is named like a case. Only some commands accept a mesh here. */
    public Optional<Path> bareMesh() {
        if (file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(toml|par)")) {
            return Optional.empty();
        }
        if (mesh != null || !settings.isEmpty()) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "--mesh and --set change a case, and this is taken for a mesh",
                    "Remove them, or name a .toml file.");
        }
        return Optional.of(file);
    }

    /** Returns the file's name without its extension. */
    public String name() {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    public static int defaultRanks(Case problem) {
        int cores = Runtime.getRuntime().availableProcessors();
        return Math.clamp(problem.mesh().estimatedNodes() / MIN_NODES_PER_RANK, 1, cores);
    }
}
