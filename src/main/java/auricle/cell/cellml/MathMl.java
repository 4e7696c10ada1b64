package auricle.cell.cellml;

import static java.util.Objects.requireNonNull;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.XmlElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the content MathML of one component. */
final class MathMl {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final String SUBSET = "Use the MathML that CellML allows.";
    private static final Set<String> QUALIFIERS = Set.of("bvar", "degree", "logbase");
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "exponentiale",
            Math.E,
            "true",
            1.0,
            "false",
            0.0,
            "infinity",
            Double.POSITIVE_INFINITY,
            "notanumber",
            Double.NaN);
    private static final Map<String, String> RELATIONS =
            Map.of("eq", "==", "neq", "!=", "lt", "<", "leq", "<=", "gt", ">", "geq", ">=");
    private static final Map<String, String> FOLDS = Map.of(
            "plus",
            Term.SUM,
            "times",
            Term.PRODUCT,
            "and",
            "$0 and $1",
            "or",
            "$0 or $1",
            "xor",
            "($0 != 0) != ($1 != 0)",
            "min",
            "min($0, $1)",
            "max",
            "max($0, $1)");
    private static final String TRUNCATED = "if($0 / $1 < 0, -floor(-($0 / $1)), floor($0 / $1))";
    private static final Map<String, String> BINARY = Map.of(
            "minus",
            Term.DIFFERENCE,
            "divide",
            Term.QUOTIENT,
            "power",
            "$0 ^ $1",
            "quotient",
            TRUNCATED,
            "rem",
            "$0 - $1 * " + TRUNCATED,
            "implies",
            "$0 == 0 or $1");
    private static final Map<String, String> RECIPROCALS =
            Map.of("sec", "cos", "csc", "sin", "cot", "tan", "sech", "cosh", "csch", "sinh", "coth", "tanh");

    /** 170! is the largest that a double holds. */
    private static final String FACTORIAL = IntStream.rangeClosed(2, 171)
            .mapToObj(n -> "if($0 < " + n + ", 1, " + n + ")")
            .collect(Collectors.joining(" * "));

    private final BiFunction<String, XmlElement, Variable> variables;

    MathMl(BiFunction<String, XmlElement, Variable> variables) {
        this.variables = variables;
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static double number(String text, XmlElement at) {
        if (!isNumber(text) || Double.isInfinite(Double.parseDouble(text))) {
            throw at.fault(Names.quote(text) + " is not a finite number", "Write it as in -1.5e-3.");
        }
        return Double.parseDouble(text);
    }

    /** Strips the {@code <semantics>} wrappers that annotate an element. */
    static XmlElement unwrap(XmlElement element) {
        return element.name().equals("semantics") && !element.children().isEmpty()
                ? unwrap(element.children().getFirst())
                : element;
    }

    Term term(XmlElement wrapped) {
        XmlElement element = unwrap(wrapped);
        return switch (element.name()) {
            case "ci" -> variables.apply(element.text(), element);
            case "cn" -> new Term.Literal(literal(element));
            case "apply" -> apply(element);
            case "piecewise" -> piecewise(element);
            default ->
                new Term.Literal(
                        Optional.ofNullable(CONSTANTS.get(element.name())).orElseThrow(() -> unsupported(element)));
        };
    }

    private static double literal(XmlElement cn) {
        String[] parts = cn.text().split("\\s+", -1);
        String type = cn.optional("type").orElse("real");
        if (!cn.optional("base").orElse("10").equals("10")) {
            throw cn.fault("this number is not in base 10", "Write it in base 10.");
        }
        if (parts.length == 2 && type.equals("rational")) {
            return number(parts[0], cn) / number(parts[1], cn);
        }
        return number(parts.length == 2 && type.equals("e-notation") ? parts[0] + "e" + parts[1] : cn.text(), cn);
    }

    private Term piecewise(XmlElement element) {
        Term result = qualifier(element, "otherwise").orElse(new Term.Literal(Double.NaN));
        for (XmlElement piece : element.children().reversed()) {
            if (piece.name().equals("piece") && piece.children().size() == 2) {
                result = Term.of(
                        "if($0, $1, $2)",
                        term(piece.children().get(1)),
                        term(piece.children().get(0)),
                        result);
            } else if (!piece.name().equals("otherwise")) {
                throw piece.fault("this is not a <piece> with a value and a condition", SUBSET);
            }
        }
        return result;
    }

    private Optional<Term> qualifier(XmlElement parent, String name) {
        List<XmlElement> found = parent.children(name);
        if (found.size() > 1
                || (found.size() == 1 && found.getFirst().children().size() != 1)) {
            throw parent.fault("expected one <" + name + "> with one value", SUBSET);
        }
        return found.stream().findFirst().map(element -> term(element.children().getFirst()));
    }

    private Term apply(XmlElement apply) {
        List<Term> args = new ArrayList<>();
        for (XmlElement child : apply.children().stream().skip(1).toList()) {
            if (!QUALIFIERS.contains(child.name())) {
                args.add(term(child));
            }
        }
        if (args.isEmpty()) {
            throw apply.fault("<apply> needs an operator and an operand", SUBSET);
        }
        XmlElement operator = apply.children().getFirst();
        String name = operator.name();
        if (FOLDS.containsKey(name)) {
            return fold(requireNonNull(FOLDS.get(name)), args);
        }
        if (RELATIONS.containsKey(name) && args.size() > 1) {
            return fold(
                    "$0 and $1",
                    IntStream.range(1, args.size())
                            .mapToObj(i -> Term.of("$0 " + RELATIONS.get(name) + " $1", args.get(i - 1), args.get(i)))
                            .toList());
        }
        if (BINARY.containsKey(name) && args.size() == 2) {
            return new Term.Operation(requireNonNull(BINARY.get(name)), args);
        }
        if (args.size() > 1) {
            throw operator.fault("<" + name + "> with " + args.size() + " operands is not supported", SUBSET);
        }
        Term x = args.getFirst();
        return switch (name) {
            case "diff" -> rate(apply, x);
            case "log" ->
                Term.of("log($0) / log($1)", x, qualifier(apply, "logbase").orElse(new Term.Literal(10)));
            case "root" ->
                qualifier(apply, "degree")
                        .map(n -> Term.of(
                                "if($0 < 0 and $1 - 2 * floor($1 / 2) == 1, -((-$0) ^ (1 / $1)), $0 ^ (1 / $1))", x, n))
                        .orElse(Term.of("sqrt($0)", x));
            default -> function(name, x, operator);
        };
    }

    private static Term fold(String form, List<Term> args) {
        return args.stream().reduce((a, b) -> Term.of(form, a, b)).orElseThrow();
    }

    private static Term function(String name, Term x, XmlElement operator) {
        String inverse = name.startsWith("arc") ? RECIPROCALS.get(name.substring(3)) : null;
        if (inverse != null) {
            return function("arc" + inverse, Term.of("1 / $0", x), operator);
        }
        String reciprocal = RECIPROCALS.get(name);
        if (reciprocal != null) {
            return Term.of("1 / $0", function(reciprocal, x, operator));
        }
        String form = switch (name) {
            case "abs", "exp", "floor", "sin", "cos", "tanh" -> name + "($0)";
            case "minus" -> Term.NEGATIVE;
            case "not" -> "$0 == 0";
            case "ln" -> "log($0)";
            case "ceiling" -> "-floor(-$0)";
            case "factorial" -> FACTORIAL;
            case "tan" -> "sin($0) / cos($0)";
            case "sinh" -> "(exp($0) - exp(-$0)) / 2";
            case "cosh" -> "(exp($0) + exp(-$0)) / 2";
            case "arctan" -> "atan($0)";
            case "arcsin" -> "atan($0 / sqrt(1 - $0 ^ 2))";
            case "arccos" -> "2 * atan(sqrt((1 - $0) / (1 + $0)))";
            case "arcsinh" -> "if($0 < 0, -1, 1) * log(abs($0) + sqrt($0 ^ 2 + 1))";
            case "arccosh" -> "log($0 + sqrt($0 ^ 2 - 1))";
            case "arctanh" -> "log((1 + $0) / (1 - $0)) / 2";
            default -> throw unsupported(operator);
        };
        return Term.of(form, x);
    }

    /** A derivative is a variable of its own, which all views of its state share. */
    private Term rate(XmlElement apply, Term operand) {
        List<XmlElement> bound = apply.children("bvar");
        if (bound.size() != 1 || bound.getFirst().children("ci").size() != 1 || !(operand instanceof Variable state)) {
            throw apply.fault(
                    "this is not the derivative of one variable by time", "Give what is differentiated a name.");
        }
        for (XmlElement holder : List.of(apply, bound.getFirst())) {
            if (qualifier(holder, "degree")
                    .filter(degree -> !degree.equals(new Term.Literal(1)))
                    .isPresent()) {
                throw apply.fault(
                        "only first derivatives are supported", "Make the first derivative a state of its own.");
            }
        }
        var time = (Variable) term(bound.getFirst().children("ci").getFirst());
        time.unknown.isTime = true;
        // A time without dimension counts as ms.
        Units unit =
                time.units.hasDimensionOf(Units.SECOND) ? time.units : Units.SECOND.scaled(1e-3 * time.units.factor());
        var rate = new Variable(state.component, state.name + "'", state.units.per(unit), apply.location(), Set.of());
        if (state.unknown.rate == null) {
            state.unknown.rate = rate.unknown;
        }
        rate.unknown = state.unknown.rate;
        return rate;
    }

    private static BadInputException unsupported(XmlElement element) {
        return element.fault("<" + element.name() + "> is not supported here", SUBSET);
    }
}
