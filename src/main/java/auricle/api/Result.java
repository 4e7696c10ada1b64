package auricle.api;

import auricle.input.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The results of a finished run. */
public final class Result {
    private final Path folder;
    private final Map<String, Double> numbers;
    private final List<String> warnings;

    Result(Path folder, Map<String, Double> numbers, List<String> warnings) {
        this.folder = folder;
        this.numbers = numbers;
        this.warnings = List.copyOf(warnings);
    }

    /** {@return the output folder} */
    public Path folder() {
        return folder;
    }

    /**
     * Reads a number of {@code summary.json}.
     *
     * @param path its dotted path, such as {@code probes.far.activation}
     * @return the number, or NaN where the file has null
     */
    public double number(String path) {
        Double value = numbers.get(path);
        if (value == null) {
            throw new IllegalArgumentException(
                    "the summary has no number " + Names.quote(path) + ". " + Names.suggest(path, numbers.keySet()));
        }
        return value;
    }

    /** {@return the run's warnings} */
    public List<String> warnings() {
        return warnings;
    }
}
