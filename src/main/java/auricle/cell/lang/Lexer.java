package auricle.cell.lang;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a model's text into tokens. A line continues after an operator or within parentheses. */
final class Lexer {
    static final int MAX_CHARACTERS = 1_000_000;

    enum Kind {
        NAME,
        NUMBER,
        SYMBOL,
        END_OF_LINE,
        END_OF_TEXT
    }

    private static final Pattern TOKEN = Pattern.compile("(?<blank>[\\h\\uFEFF]++|#[^\\r\\n]*+)|(?<line>\\r\\n?|\\n)"
            + "|(?<name>[A-Za-z_]\\w*+)|(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
            + "|[<>=!]=|[-+*/^(),=<>']");
    private static final Set<String> LINE_CONTINUATIONS = Set.of("+", "-", "*", "/", "^", ",", "and", "or");

    private final String source;
    private final String input;
    private final Matcher matcher;
    private int position;
    private int nextLine = 1;
    private int line = 1;
    private int openParentheses;
    private Kind kind = Kind.END_OF_LINE;
    private String text = "";

    Lexer(String source, String input) {
        if (input.length() > MAX_CHARACTERS) {
            String cause = "the model is longer than " + MAX_CHARACTERS + " characters";
            throw new BadInputException(SourceLocation.of(source), cause, "Check that this is a cell model.");
        }
        this.source = source;
        this.input = input;
        this.matcher = TOKEN.matcher(input);
        scan();
    }

    Kind kind() {
        return kind;
    }

    SourceLocation location() {
        return new SourceLocation(source, line);
    }

    boolean at(String expected) {
        return text.equals(expected);
    }

    /** Consumes the current token and returns it. */
    String take() {
        String taken = text;
        scan();
        return taken;
    }

    boolean accept(String expected) {
        boolean found = at(expected);
        if (found) {
            scan();
        }
        return found;
    }

    void expect(String expected, String fix) {
        if (!accept(expected)) {
            throw unexpected(Names.quote(expected), fix);
        }
    }

    BadInputException unexpected(String expected, String fix) {
        String found = switch (kind) {
            case END_OF_LINE -> "the end of the line";
            case END_OF_TEXT -> "the end of the model";
            default -> Names.quote(text);
        };
        return new BadInputException(location(), "expected " + expected + " but found " + found, fix);
    }

    private void scan() {
        boolean skipsLines = openParentheses > 0 || kind == Kind.END_OF_LINE || LINE_CONTINUATIONS.contains(text);
        text = "";
        while (position < input.length()) {
            if (!matcher.region(position, input.length()).lookingAt()) {
                String character = Names.quote(Character.toString(input.codePointAt(position)));
                throw new BadInputException(
                        new SourceLocation(source, nextLine),
                        "the character " + character + " is not part of the language",
                        "Use ASCII names and signs, and start a comment with #.");
            }
            position = matcher.end();
            if (matcher.group("line") != null) {
                nextLine++;
                if (!skipsLines) {
                    kind = Kind.END_OF_LINE;
                    return;
                }
            } else if (matcher.group("blank") == null) {
                line = nextLine;
                text = matcher.group();
                kind = matcher.group("name") != null
                        ? Kind.NAME
                        : matcher.group("number") != null ? Kind.NUMBER : Kind.SYMBOL;
                openParentheses += at("(") ? 1 : at(")") ? -1 : 0;
                return;
            }
        }
        kind = Kind.END_OF_TEXT;
    }
}
