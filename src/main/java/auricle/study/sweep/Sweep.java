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
    private static final int MOST_RUNS = 10_000;

    public Sweep {
        SourceLocation place = SourceLocation.of("--vary");
        Set<String> keys = new HashSet<>();
        double runs = 1;
        for (SweepParameter variation : parameters) {
            if (!keys.add(variation.key())) {
                throw new BadInputException(
                        place, Names.quote(variation.key()) + " is varied twice", "Give all its values in one list.");
            }
            int count = variation.values().size();
            if (zipped && count != parameters.getFirst().values().size()) {
                throw new BadInputException(
                        place, "with --zip the lists must be of one length", "Give every key a value for each run.");
            }
            runs = zipped ? count : runs * count;
        }
        if (runs > MOST_RUNS) {
            throw new BadInputException(place, "this makes more than " + MOST_RUNS + " runs", "Shorten the lists.");
        }
    }

    public int size() {
        return zipped ? parameters.getFirst().values().size() : stride(parameters.size());
    }

    /** The KEY=VALUE of each variation. */
    public List<String> settings(int run) {
        return IntStream.range(0, parameters.size())
                .mapToObj(k -> parameters.get(k).key() + "="
                        + parameters.get(k).values().get(choice(run, k)))
                .toList();
    }

    /** Which of a variation's values a run takes. */
    int choice(int run, int variation) {
        return zipped
                ? run
                : run / stride(variation) % parameters.get(variation).values().size();
    }

    private int stride(int variation) {
        return parameters.stream()
                .limit(variation)
                .mapToInt(earlier -> earlier.values().size())
                .reduce(1, Math::multiplyExact);
    }
}
