package auricle.cell.lang;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Parses one expression by recursive descent. Precedence rises through or, and, comparisons, + -, * /, sign and ^. */
final class ExpressionParser {
    static final int MAX_NESTING = 100;
    static final int MAX_NODES = 20_000;

    private record Function(int arity, BiFunction<ExprGraph, List<Expr>, Expr> body) {}

    private static final Map<String, Function> FUNCTIONS = new TreeMap<>(Map.ofEntries(
            unary(Op.ABS),
            unary(Op.SQRT),
            unary(Op.EXP),
            unary(Op.LOG),
            unary(Op.SIN),
            unary(Op.COS),
            unary(Op.ATAN),
            unary(Op.FLOOR),
            Map.entry("tanh", new Function(1, (g, a) -> g.tanh(a.get(0)))),
            Map.entry("min", new Function(2, (g, a) -> g.select(Op.IF_LESS, a.get(1), a.get(0), a.get(1), a.get(0)))),
            Map.entry("max", new Function(2, (g, a) -> g.select(Op.IF_LESS, a.get(0), a.get(1), a.get(1), a.get(0)))),
            Map.entry("if", new Function(3, (g, a) -> g.when(a.get(0), a.get(1), a.get(2))))));
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");
    private static final String BALANCE = "Check the parentheses and operators here and on the lines above.";

    private final Lexer tokens;
    private final ExprGraph g;
    private final BiFunction<String, SourceLocation, Expr> names;
    private int nesting;

    ExpressionParser(Lexer tokens, ExprGraph graph, BiFunction<String, SourceLocation, Expr> names) {
        this.tokens = tokens;
        this.g = graph;
        this.names = names;
    }

    private static Map.Entry<String, Function> unary(Op op) {
        return Map.entry(op.name().toLowerCase(Locale.ROOT), new Function(1, (g, a) -> g.apply(op, a)));
    }

    Expr expression() {
        Expr left = conjunction();
        while (tokens.accept("or")) {
            left = g.when(left, g.constant(1), conjunction());
        }
        return left;
    }

    private Expr conjunction() {
        Expr left = comparison();
        while (tokens.accept("and")) {
            left = g.when(left, comparison(), g.constant(0));
        }
        return left;
    }

    private Expr comparison() {
        Expr a = sum();
        if (COMPARISONS.stream().noneMatch(tokens::at)) {
            return a;
        }
        String operator = tokens.take();
        Expr b = sum();
        Expr yes = g.constant(1);
        Expr no = g.constant(0);
        return switch (operator) {
            case "<" -> g.select(Op.IF_LESS, a, b, yes, no);
            case ">" -> g.select(Op.IF_LESS, b, a, yes, no);
            case "<=" -> g.select(Op.IF_AT_MOST, a, b, yes, no);
            case ">=" -> g.select(Op.IF_AT_MOST, b, a, yes, no);
            case "==" -> g.select(Op.IF_EQUAL, a, b, yes, no);
            default -> g.select(Op.IF_EQUAL, a, b, no, yes);
        };
    }

    private Expr sum() {
        Expr left = product();
        while (tokens.at("+") || tokens.at("-")) {
            left = tokens.take().equals("+") ? g.add(left, product()) : g.subtract(left, product());
        }
        return left;
    }

    private Expr product() {
        Expr left = unaryExpression();
        while (tokens.at("*") || tokens.at("/")) {
            left = tokens.take().equals("*") ? g.multiply(left, unaryExpression()) : g.divide(left, unaryExpression());
        }
        return left;
    }

    /** Every recursion and every operand passes through here, so this method enforces the limits. */
    private Expr unaryExpression() {
        if (nesting++ > MAX_NESTING) {
            String cause = "the expression is nested more than " + MAX_NESTING + " deep";
            throw new BadInputException(tokens.location(), cause, "Give names to its parts.");
        }
        if (g.size() > MAX_NODES) {
            String cause = "the model has more than " + MAX_NODES + " distinct terms";
            throw new BadInputException(tokens.location(), cause, "Use a smaller model.");
        }
        Expr result;
        if (tokens.at("-") || tokens.at("+")) {
            result = g.scale(tokens.take().equals("-") ? -1 : 1, unaryExpression());
        } else {
            Expr base = operand();
            result = tokens.accept("^") ? g.power(base, unaryExpression()) : base;
        }
        nesting--;
        return result;
    }

    private Expr operand() {
        SourceLocation location = tokens.location();
        if (tokens.kind() == Lexer.Kind.NUMBER) {
            String digits = tokens.take();
            double value = Double.parseDouble(digits);
            if (Double.isInfinite(value)) {
                throw new BadInputException(location, Names.quote(digits) + " is too large", "Check its exponent.");
            }
            return g.constant(value);
        }
        if (tokens.kind() == Lexer.Kind.NAME) {
            String name = tokens.take();
            return tokens.accept("(") ? call(name, location) : names.apply(name, location);
        }
        if (!tokens.accept("(")) {
            throw tokens.unexpected("a number, a name or \"(\"", "Complete the expression; a power is written x^2.");
        }
        Expr inner = expression();
        tokens.expect(")", BALANCE);
        return inner;
    }

    private Expr call(String name, SourceLocation location) {
        if (!FUNCTIONS.containsKey(name)) {
            String fix = Names.suggest(name, FUNCTIONS.keySet());
            throw new BadInputException(location, "there is no function " + Names.quote(name), fix);
        }
        Function function = requireNonNull(FUNCTIONS.get(name));
        List<Expr> args = new ArrayList<>();
        do {
            args.add(expression());
        } while (tokens.accept(","));
        tokens.expect(")", BALANCE);
        if (args.size() != function.arity()) {
            String cause = name + " takes " + function.arity() + (function.arity() == 1 ? " argument" : " arguments");
            throw new BadInputException(location, cause + ", not " + args.size(), "Check the commas.");
        }
        return function.body().apply(g, args);
    }
}
