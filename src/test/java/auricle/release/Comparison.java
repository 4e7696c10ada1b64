package auricle.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Holds an output folder to the one that a release wrote. It may have more files, columns, arrays and keys. */
final class Comparison {
    /**
     * The error allowed, as a share of the largest value in a column or array. It is the rounding of the IGB
     * files, which hold single precision. Most cases solve to 1e-11.
     */
    static final double TOLERANCE = 2e-7;

    /** The error allowed in a case that is solved less closely, as a multiple of its solver's tolerance. */
    private static final double SOLVER_MARGIN = 100;

    /** The scale of an array that is zero but for the solver's error. */
    private static final double LEAST_SCALE = 1e-3;

    /** These tell of the machine, the ranks or the way to the result, so only their names are held. */
    private static final Pattern INCIDENTAL =
            Pattern.compile("(seconds|imbalance|traffic|(purkinje\\.)?iterations|ranks|partitioner|resumed_at)\\b.*");

    /** The content of these is compared through their index. */
    private static final Pattern FRAMES = Pattern.compile(".*fields-\\d+\\.h5");

    private Comparison() {}

    static void assertSame(Release release, Path expected, Path actual) {
        compare(release, expected, actual, true);
    }

    static void assertSameNames(Release release, Path expected, Path actual) {
        compare(release, expected, actual, false);
    }

    private static void compare(Release release, Path expected, Path actual, boolean withValues) {
        List<Path> files = Release.files(expected);
        assertThat(files).isNotEmpty();
        double allowed = files.stream()
                .filter(file -> file.endsWith("case.toml"))
                .map(file -> Contents.of(release, expected.resolve(file)))
                .flatMap(keys -> keys.getOrDefault("solver.tolerance", List.of()).stream())
                .mapToDouble(tolerance -> SOLVER_MARGIN * (Double) tolerance)
                .reduce(TOLERANCE, Math::max);
        List<String> faults = new ArrayList<>();
        for (Path file : files) {
            if (!Files.exists(actual.resolve(file))) {
                faults.add(file + " is missing");
            } else if (expected.resolve(file).toFile().length() > 0
                    && !FRAMES.matcher(file.toString()).matches()) {
                Map<String, List<Object>> found = Contents.of(release, actual.resolve(file));
                double tolerance = file.endsWith("case.toml") ? 0 : allowed;
                Contents.of(release, expected.resolve(file)).forEach((name, values) -> {
                    if (!found.containsKey(name)) {
                        faults.add(file + " lacks " + name);
                    } else if (withValues && !INCIDENTAL.matcher(name).matches()) {
                        difference(values, found.get(name), tolerance)
                                .ifPresent(fault -> faults.add(file + ": " + name + " " + fault));
                    }
                });
            }
        }
        assertThat(faults).as("differences from %s", expected).isEmpty();
    }

    static Optional<String> difference(List<Object> expected, List<Object> actual, double tolerance) {
        if (actual.size() != expected.size()) {
            return Optional.of("has " + actual.size() + " values, and had " + expected.size());
        }
        double scale = expected.stream()
                .mapToDouble(value -> value instanceof Double number ? Math.abs(number) : 0)
                .filter(Double::isFinite)
                .reduce(LEAST_SCALE, Math::max);
        for (int i = 0; i < expected.size(); i++) {
            Object was = expected.get(i);
            Object now = actual.get(i);
            boolean close = was instanceof Double a && now instanceof Double b && Math.abs(a - b) <= tolerance * scale;
            if (!close && !was.equals(now)) {
                return Optional.of("is " + now + " at index " + i + ", and was " + was);
            }
        }
        return Optional.empty();
    }
}
