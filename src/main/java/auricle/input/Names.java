package auricle.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Builds the "did you mean" hints for a name that the user may have mistyped. */
public final class Names {
    private static final int MAX_SHOWN = 80;

    private Names() {}

    /** Returns a sentence that offers the nearest of the valid names or, if none is near, lists them all. */
    public static String suggest(String typed, Collection<String> valid) {
        return nearest(typed, valid)
                .or(() -> onlyCompletion(typed, valid))
                .map(name -> "Did you mean " + quote(name) + "?")
                .orElseGet(() -> valid.isEmpty() ? "Remove it." : list(valid));
    }

    /** Returns a sentence that offers every valid name. */
    public static String list(Collection<String> valid) {
        return "Choose from: " + String.join(", ", valid) + ".";
    }

    /** Returns the candidate at the least edit distance, if the edits change at most a third of the longer name. */
    public static Optional<String> nearest(String name, Collection<String> candidates) {
        return candidates.stream()
                .filter(candidate -> isNear(name, candidate))
                .min(Comparator.comparingInt(candidate -> editDistance(name, candidate)));
    }

    /** Returns a user's text in quotes, on one line and cut short if it is long. */
    public static String quote(String text) {
        String shown = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    private static Optional<String> onlyCompletion(String typed, Collection<String> valid) {
        var completions =
                valid.stream().filter(name -> fold(name).contains(fold(typed))).toList();
        return completions.size() == 1 ? Optional.of(completions.getFirst()) : Optional.empty();
    }

    private static boolean isNear(String a, String b) {
        int allowed = Math.max(1, Math.max(a.length(), b.length()) / 3);
        return Math.abs(a.length() - b.length()) <= allowed && editDistance(a, b) <= allowed;
    }

    /** Returns the optimal string alignment distance, which counts insertions, deletions, substitutions and swaps. */
    private static int editDistance(String first, String second) {
        char[] a = fold(first).toCharArray();
        char[] b = fold(second).toCharArray();
        int[][] d = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length][b.length];
    }

    private static String fold(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
