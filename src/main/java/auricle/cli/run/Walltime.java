package auricle.cli.run;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a wall-time limit, as a batch script would write it. */
final class Walltime {
    private static final Pattern CLOCK = Pattern.compile("(?:(?:(\\d{1,4})-)?(\\d{1,6}):)?(\\d{1,6}):(\\d\\d)");
    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) *(s|m|min|h|d|)");

    private Walltime() {}

    static Duration parse(String text) {
        String typed = text.strip().toLowerCase(Locale.ROOT);
        Matcher clock = CLOCK.matcher(typed);
        Matcher amount = AMOUNT.matcher(typed);
        double seconds = 0;
        if (clock.matches()) {
            seconds = ((group(clock, 1) * 24 + group(clock, 2)) * 60 + group(clock, 3)) * 60 + group(clock, 4);
        } else if (amount.matches()) {
            seconds = group(amount, 1)
                    * switch (amount.group(2)) {
                        case "d" -> 86_400;
                        case "h" -> 3600;
                        case "m", "min" -> 60;
                        default -> 1;
                    };
        }
        if (seconds <= 0) {
            throw new BadInputException(
                    SourceLocation.of("--walltime " + text),
                    "not a length of time",
                    "Write 90s, 30min, 12h, 11:30:00 or 2-00:00:00.");
        }
        return Duration.ofMillis((long) (1000 * seconds));
    }

    private static double group(Matcher matcher, int index) {
        return matcher.group(index) == null ? 0 : Double.parseDouble(matcher.group(index));
    }
}
