package auricle.study.sweep;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A key of a case and the values that it takes in turn, each spelt as for {@code --set}. */
public record SweepParameter(String key, List<String> values) {
    private static final Pattern NUMBER_AND_UNIT =
            Pattern.compile("[\"']?([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?)\\s*+([^\"']*+)[\"']?");

    /** Reads KEY=V1,V2. A comma within brackets or quotes belongs to its value. */
    public static SweepParameter parse(String text) {
        String[] sides = text.split("=", 2);
        List<String> values = sides.length == 2 ? split(sides[1]) : List.of();
        if (sides[0].isBlank() || values.isEmpty() || values.contains("")) {
            throw new BadInputException(
                    SourceLocation.of("--vary " + text),
                    "is not a key with a list of values",
                    "Write it like time.step=0.05,0.02, with no value empty.");
        }
        return new SweepParameter(sides[0].strip(), values);
    }

    /** Returns the unit of the values, perhaps empty, if all are numbers that share one. */
    Optional<String> unit() {
        List<Optional<String>> units = values.stream()
                .map(value -> quantity(value).map(match -> match.group(2)))
                .distinct()
                .toList();
        return units.size() == 1 ? units.getFirst() : Optional.empty();
    }

    /** Returns the key, with the unit if there is one. */
    String heading() {
        return key
                + unit().filter(unit -> !unit.isEmpty())
                        .map(unit -> " (" + unit + ")")
                        .orElse("");
    }

    /** Returns a value's position on an axis: its number, or else its index in the list from 1. */
    double position(int index) {
        return unit().isPresent()
                ? Double.parseDouble(quantity(values.get(index)).orElseThrow().group(1))
                : index + 1;
    }

    /** Returns a value without the quotes of a text. */
    String shown(int index) {
        return values.get(index).replaceFirst("^([\"'])(.*)\\1$", "$2");
    }

    private static Optional<Matcher> quantity(String value) {
        return Optional.of(NUMBER_AND_UNIT.matcher(value)).filter(Matcher::matches);
    }

    private static List<String> split(String list) {
        List<String> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        boolean escaped = false;
        for (int k = 0; k < list.length(); k++) {
            char c = list.charAt(k);
            if (quote != 0) {
                quote = c == quote && !escaped ? 0 : quote;
                escaped = quote == '"' && c == '\\' && !escaped;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == '[' || c == '{') {
                depth++;
            } else if (c == ']' || c == '}') {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(list.substring(start, k).strip());
                start = k + 1;
            }
        }
        values.add(list.substring(start).strip());
        return values;
    }
}
