package auricle.cli.mesh;

import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Quantity;
import auricle.input.SourceLocation;

/** Reads the lengths that options give. */
final class Lengths {
    private Lengths() {}

    /** Returns the length in mm. */
    static double positive(String option, String text) {
        double value = Quantity.parse(text, SourceLocation.of(option), "the length", Dimension.LENGTH)
                .value();
        if (value <= 0) {
            throw new BadInputException(SourceLocation.of(option), "cannot be " + text, "Give a length above zero.");
        }
        return value;
    }

    /** Returns the length in mm of a unit such as "um" or "0.4 mm". */
    static double unit(String text) {
        return positive("--unit", text.matches("\\p{L}+") ? "1 " + text : text);
    }
}
