package auricle.input;

import java.text.Normalizer;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The unit 10^decade mm^length ms^time mV^voltage uA^current. */
record Unit(int decade, int length, int time, int voltage, int current) {
    static final Unit ONE = new Unit(0, 0, 0, 0, 0);

    private static final Map<String, Unit> SYMBOLS = Map.of(
            "Ohm", new Unit(-3, 0, 0, 1, -1),
            "MOhm", new Unit(3, 0, 0, 1, -1),
            "m", new Unit(3, 1, 0, 0, 0),
            "micron", new Unit(-3, 1, 0, 0, 0),
            "s", new Unit(3, 0, 1, 0, 0),
            "sec", new Unit(3, 0, 1, 0, 0),
            "V", new Unit(3, 0, 0, 1, 0),
            "A", new Unit(6, 0, 0, 0, 1),
            "S", new Unit(3, 0, 0, -1, 1),
            "F", new Unit(6, 0, 1, -1, 1));
    private static final Map<Character, Integer> PREFIXES =
            Map.of('p', -12, 'n', -9, 'u', -6, 'μ', -6, 'm', -3, 'c', -2, 'd', -1, 'k', 3);
    private static final Pattern FACTOR =
            Pattern.compile("\\s*+(?<operator>[/*·⋅.]?)\\s*+(?<symbol>\\p{L}++)(?:(?:\\^|\\*\\*)?(?<power>-?\\d))?");

    /** Reads a product such as "uA/cm^3", "mS cm-1", "1/cm" or "µm²". A slash divides by the next symbol only. */
    static Optional<Unit> parse(String text) {
        // NFKC turns superscripts into digits and the micro sign into mu.
        String plain = Normalizer.normalize(text.replaceFirst("^\\h*1\\h*/", "/"), Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace("Ω", "Ohm")
                .replace("ohm", "Ohm")
                .strip();
        Unit product = ONE;
        Matcher factor = FACTOR.matcher(plain);
        for (int at = 0; at < plain.length(); at = factor.end()) {
            Optional<Unit> unit =
                    factor.region(at, plain.length()).lookingAt() ? symbol(factor.group("symbol")) : Optional.empty();
            if (unit.isEmpty()) {
                return unit;
            }
            int power = factor.group("power") == null ? 1 : Integer.parseInt(factor.group("power"));
            product = product.times(unit.get(), factor.group("operator").equals("/") ? -power : power);
        }
        return Optional.of(product);
    }

    private static Optional<Unit> symbol(String symbol) {
        Integer prefix = PREFIXES.get(symbol.charAt(0));
        Unit stem = SYMBOLS.get(symbol.substring(1));
        if (prefix != null && stem != null) {
            return Optional.of(new Unit(prefix, 0, 0, 0, 0).times(stem, 1));
        }
        return Optional.ofNullable(SYMBOLS.get(symbol));
    }

    private Unit times(Unit other, int power) {
        return new Unit(
                decade + power * other.decade,
                length + power * other.length,
                time + power * other.time,
                voltage + power * other.voltage,
                current + power * other.current);
    }

    boolean hasDimensionOf(Unit other) {
        return length == other.length && time == other.time && voltage == other.voltage && current == other.current;
    }
}
