package auricle.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as people write them, in any locale. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][-+]?\\d{1,3}+)?");

    private Numbers() {}

    /** A decimal, whose exponent may be Fortran's; NaN for any other word. */
    public static double parse(String word) {
        return DECIMAL.matcher(word).matches() ? Double.parseDouble(word.replaceAll("[dD]", "e")) : Double.NaN;
    }

    /** Without the noise of binary fractions: 3 times 0.1 is 0.3. */
    public static String brief(double value) {
        return rounded(value, 12);
    }

    /** To so many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e9 && decimal.scale() < 0
                ? decimal.toPlainString()
                : decimal.toString().toLowerCase(Locale.ROOT);
    }

    /** "1 node", "12,000 nodes". */
    public static String counted(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
