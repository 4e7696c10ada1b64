package auricle.input;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A finite value in the coherent units mm, ms, mV, uA, uF, mS. */
public record Quantity(double value, Dimension dimension) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("\\h*+([-+]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,4}+)?+)(.*)");

    /**
     * Reads a number and its unit, such as "1.7 mS/cm". The decimal point is moved before the one rounding to binary,
     * so every spelling of a value gives the same bits.
     *
     * @param name the value's name in an error message
     * @param wanted the dimensions that it may have
     */
    public static Quantity parse(String text, SourceLocation location, String name, Dimension... wanted) {
        Function<String, BadInputException> fault = cause ->
                new BadInputException(location, name + " = " + Names.quote(text) + " " + cause, advice(wanted));
        Matcher parts = NUMBER_AND_UNIT.matcher(text.replace('−', '-'));
        if (text.length() > MAX_LENGTH || !parts.matches()) {
            throw fault.apply("is not a number");
        }
        if (parts.group(2).startsWith(",")) {
            throw fault.apply("has a comma, where only a decimal point is read");
        }
        var number = new BigDecimal(parts.group(1));
        Unit unit = Unit.parse(parts.group(2)).orElseThrow(() -> fault.apply("has an unknown unit"));
        boolean bare = parts.group(2).isBlank();
        Optional<Dimension> dimension = bare
                ? Optional.of(wanted[0]).filter(first -> first.allowsBareNumber() || number.signum() == 0)
                : measuredIn(unit, wanted);
        if (dimension.isEmpty()) {
            throw fault.apply(bare ? "has no unit" : mismatch(unit));
        }
        double value = number.scaleByPowerOfTen(unit.decade()).doubleValue();
        if (Double.isInfinite(value)) {
            throw fault.apply("is too large");
        }
        return new Quantity(value, dimension.get());
    }

    /** Returns a sentence that says how to write a quantity of these dimensions. */
    public static String advice(Dimension... wanted) {
        return Arrays.stream(wanted)
                .map(dimension -> dimension.description() + ", such as " + dimension.example())
                .collect(joining(", or ", "Give ", "."));
    }

    private static String mismatch(Unit unit) {
        return measuredIn(unit, Dimension.values())
                .map(actual -> "is " + actual.description())
                .orElse("has the wrong dimension");
    }

    private static Optional<Dimension> measuredIn(Unit unit, Dimension... candidates) {
        return Arrays.stream(candidates)
                .filter(dimension -> dimension.isMeasuredIn(unit))
                .findFirst();
    }
}
