package auricle.mesh.format.scan;

import java.util.stream.IntStream;

/**
 * Reads a decimal number in place, where {@link Double#parseDouble} would need a string and take "1f" or "0x1p3". The
 * result is correctly rounded up to 15 digits and exponents of 22, and within three units in the last place beyond.
 */
public final class DecimalParser {
    /** Once the mantissa is this large, further digits cannot change a double, and might overflow a long. */
    private static final long MANTISSA_LIMIT = 100_000_000_000_000_000L;

    private static final int LARGEST_EXPONENT = 308;
    private static final int EXPONENT_CAP = 100_000;
    private static final char TYPESET_MINUS = 0x2212;
    private static final double[] POWERS = IntStream.rangeClosed(0, LARGEST_EXPONENT)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();

    private DecimalParser() {}

    /** Returns NaN unless the whole range is a number. The exponent may have Fortran's D. */
    public static double parse(char[] text, int from, int to) {
        int k = afterSign(text, from, to);
        long mantissa = 0;
        int exponent = 0;
        boolean hasDigit = false;
        boolean afterPoint = false;
        for (; k < to && (isDigit(text[k]) || (text[k] == '.' && !afterPoint)); k++) {
            hasDigit |= text[k] != '.';
            if (text[k] == '.') {
                afterPoint = true;
            } else if (mantissa < MANTISSA_LIMIT) {
                mantissa = 10 * mantissa + (text[k] - '0');
                exponent -= afterPoint ? 1 : 0;
            } else {
                exponent += afterPoint ? 0 : 1;
            }
        }
        if (!hasDigit) {
            return Double.NaN;
        }
        double value = k == to ? scaled(mantissa, exponent) : withExponent(mantissa, exponent, text, k, to);
        return isMinus(text[from]) ? -value : value;
    }

    private static double withExponent(long mantissa, int shift, char[] text, int from, int to) {
        int k = afterSign(text, from + 1, to);
        if ("eEdD".indexOf(text[from]) < 0 || k == to) {
            return Double.NaN;
        }
        int exponent = 0;
        for (; k < to; k++) {
            if (!isDigit(text[k])) {
                return Double.NaN;
            }
            exponent = Math.min(EXPONENT_CAP, 10 * exponent + (text[k] - '0'));
        }
        return scaled(mantissa, shift + (isMinus(text[from + 1]) ? -exponent : exponent));
    }

    private static double scaled(long mantissa, int exponent) {
        if (mantissa == 0 || exponent < -LARGEST_EXPONENT) {
            return 0;
        }
        // NumPy writes whole numbers with 18 zeros after the point, and they must come out whole.
        for (; exponent < 0 && mantissa > 1L << 53 && mantissa % 10 == 0; exponent++) {
            mantissa /= 10;
        }
        if (exponent > LARGEST_EXPONENT) {
            return Double.POSITIVE_INFINITY;
        }
        return exponent < 0 ? (double) mantissa / POWERS[-exponent] : (double) mantissa * POWERS[exponent];
    }

    private static int afterSign(char[] text, int at, int to) {
        return at < to && (isMinus(text[at]) || text[at] == '+') ? at + 1 : at;
    }

    private static boolean isMinus(char c) {
        return c == '-' || c == TYPESET_MINUS;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
