package auricle.study.sweep;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The runs of one case over lists of values, numbered from 0.
 *
 * @param zipped whether run n takes the nth value of every list; otherwise every combination is run, and the first
 *     list changes fastest
 */
public record Sweep(List<SweepParameter> parameters, boolean zipped) {
    private static final int MAX_RUNS = 10_000;

    public Sweep {
        SourceLocation location = SourceLocation.of("--vary");
        Set<String> keys = new HashSet<>();
        double runs = 1;
        for (SweepParameter parameter : parameters) {
            if (!keys.add(parameter.key())) {
                throw new BadInputException(
                        location,
                        Names.quote(parameter.key()) + " is varied twice",
                        "Give all its values in one list.");
            }
            int count = parameter.values().size();
            if (zipped && count != parameters.getFirst().values().size()) {
                throw new BadInputException(
                        location, "with --zip the lists must be of one length", "Give every key a value for each run.");
            }
            runs = zipped ? count : runs * count;
        }
        if (runs > MAX_RUNS) {
            throw new BadInputException(location, "this makes more than " + MAX_RUNS + " runs", "Shorten the lists.");
        }
    }

    public int size() {
        return zipped ? parameters.getFirst().values().size() : stride(parameters.size());
    }

    /** Returns a run's KEY=VALUE for each parameter. */
    public List<String> settings(int run) {
        return IntStream.range(0, parameters.size())
                .mapToObj(k -> parameters.get(k).key() + "="
                        + parameters.get(k).values().get(valueIndex(run, k)))
                .toList();
    }

    /** Returns the index of the value that a parameter takes in a run. */
    int valueIndex(int run, int parameter) {
        return zipped
                ? run
                : run / stride(parameter) % parameters.get(parameter).values().size();
    }

    private int stride(int parameter) {
        return parameters.stream()
                .limit(parameter)
                .mapToInt(earlier -> earlier.values().size())
                .reduce(1, Math::multiplyExact);
    }
}
