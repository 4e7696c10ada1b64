package auricle.cell.lang;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the statements of a model. Each name is defined once, above its first use, so there are no cycles. */
public final class ModelParser {
    static final int MAX_STATES = 500;

    private static final Set<String> KEYWORDS = Set.of("voltage", "parameter", "state", "time", "and", "or");
    private static final String FORMS =
            "A line reads \"name = ...\" or \"name' = ...\", or starts with voltage, parameter or state.";

    private record Definition(Expr expr, SourceLocation location) {}

    private final String source;
    private final ExprGraph graph = new ExprGraph();
    private final Lexer tokens;
    private final ExpressionParser expressions;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final List<Double> defaults = new ArrayList<>();
    private final Map<String, Expr> initials = new LinkedHashMap<>();
    private final Map<String, Expr> rates = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private @Nullable Expr initialVoltage;

    public ModelParser(String source, String text) {
        this.source = source;
        this.tokens = new Lexer(source, text);
        this.expressions = new ExpressionParser(tokens, graph, this::lookUp);
    }

    /** Returns the default value of each parameter, once the text is parsed. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    public Equations parse() {
        while (tokens.kind() != Lexer.Kind.END_OF_TEXT) {
            statement();
            if (tokens.kind() != Lexer.Kind.END_OF_LINE && tokens.kind() != Lexer.Kind.END_OF_TEXT) {
                throw tokens.unexpected("the end of the line", "Check for a missing operator or parenthesis.");
            }
            tokens.take();
        }
        if (initialVoltage == null) {
            throw missing("voltage", "voltage V = -85");
        }
        Expr current = required("current", "current = i_Na + i_K").expr();
        Expr peak = requireConstant("peak", required("peak", "peak = 30"));
        Definition rest = definitions.get("rest");
        Optional.ofNullable(definitions.get("specific_capacitance"))
                .ifPresent(c -> requireConstant("specific_capacitance", c));
        for (String name : parameters.keySet()) {
            if (!used.contains(name)) {
                throw new BadInputException(locationOf(name), "the parameter " + name + " is never used", "Remove it.");
            }
        }
        Map<String, Expr> variables = new LinkedHashMap<>();
        definitions.forEach((name, definition) -> variables.put(name, definition.expr()));
        Optional<Expr> stimulus = Optional.ofNullable(variables.remove("stimulus"));
        variables.keySet().removeIf(name -> name.startsWith("_"));
        List<Expr> roots =
                new ArrayList<>(initials.keySet().stream().map(this::rateOf).toList());
        roots.add(current);
        if (Expr.postOrder(roots).contains(graph.time())) {
            // Each cell keeps a clock, so that kernels and checkpoints need no notion of time.
            Expr clock = graph.row(initials.size());
            UnaryOperator<Expr> byClock = node -> node.op() == Op.TIME ? clock : node;
            initials.put("time", graph.constant(0));
            roots.add(roots.size() - 1, graph.constant(1));
            roots = graph.rewrite(roots, byClock);
            Iterator<Expr> clocked =
                    graph.rewrite(List.copyOf(variables.values()), byClock).iterator();
            variables.replaceAll((_, _) -> clocked.next());
        } else {
            Set<Expr> timeDependent = new HashSet<>(Set.of(graph.time()));
            Expr.postOrder(List.copyOf(variables.values())).stream()
                    .filter(node -> node.args().stream().anyMatch(timeDependent::contains))
                    .forEachOrdered(timeDependent::add);
            variables.values().removeIf(timeDependent::contains);
        }
        List<Equations.State> states = new ArrayList<>();
        for (Map.Entry<String, Expr> state : initials.entrySet()) {
            states.add(new Equations.State(state.getKey(), state.getValue(), roots.get(states.size())));
        }
        return new Equations(
                states,
                roots.getLast(),
                initialVoltage,
                rest == null ? initialVoltage : requireConstant("rest", rest),
                peak,
                stimulus,
                variables);
    }

    private void statement() {
        if (tokens.accept("voltage")) {
            declarations(this::voltage);
        } else if (tokens.accept("parameter")) {
            declarations(this::parameter);
        } else if (tokens.accept("state")) {
            declarations(this::state);
        } else {
            SourceLocation location = tokens.location();
            String name = name();
            if (tokens.accept("'")) {
                rate(name, location);
            } else {
                define(name, rightSide(), location);
            }
        }
    }

    private void declarations(Consumer<SourceLocation> declaration) {
        do {
            declaration.accept(tokens.location());
        } while (tokens.accept(","));
    }

    private void voltage(SourceLocation location) {
        if (initialVoltage != null) {
            throw new BadInputException(location, "the model has a second voltage", "Keep one.");
        }
        String name = name();
        initialVoltage = requireConstant(name, new Definition(rightSide(), location));
        define(name, graph.voltage(), location);
    }

    private void parameter(SourceLocation location) {
        String name = name();
        Expr value = rightSide();
        if (!value.isConstant() || !Double.isFinite(value.value())) {
            String fix = "Give it a number, or drop the word \"parameter\" to derive it from others.";
            throw new BadInputException(location, "the parameter " + name + " is not a finite number", fix);
        }
        define(name, graph.parameter(parameters.size()), location);
        parameters.put(name, value.value());
        defaults.add(value.value());
    }

    private void state(SourceLocation location) {
        if (initials.size() == MAX_STATES) {
            String cause = "the model has more than " + MAX_STATES + " states";
            throw new BadInputException(location, cause, "Use a smaller model.");
        }
        String name = name();
        Expr initial = requireConstant(name, new Definition(rightSide(), location));
        define(name, graph.row(initials.size()), location);
        initials.put(name, initial);
    }

    private void rate(String name, SourceLocation location) {
        if (!initials.containsKey(name)) {
            Definition known = definitions.get(name);
            String fix = known != null && known.expr().op() == Op.VOLTAGE
                    ? "Write \"current = ...\" instead: a lone cell obeys " + name + "' = -current."
                    : "Declare it above, as in \"state " + name + " = 0\".";
            throw new BadInputException(location, name + " has a rate but is not a state", fix);
        }
        if (rates.put(name, rightSide()) != null) {
            throw new BadInputException(location, name + " has a second rate", "Keep one.");
        }
    }

    private String name() {
        if (tokens.kind() != Lexer.Kind.NAME || KEYWORDS.stream().anyMatch(tokens::at)) {
            boolean strayOperator = tokens.kind() == Lexer.Kind.SYMBOL;
            throw tokens.unexpected("a name", strayOperator ? "To continue a line, end it with the operator." : FORMS);
        }
        return tokens.take();
    }

    private Expr rightSide() {
        tokens.expect("=", FORMS);
        return expressions.expression();
    }

    private void define(String name, Expr expr, SourceLocation location) {
        Definition earlier = definitions.put(name, new Definition(expr, location));
        if (earlier != null) {
            String cause =
                    name + " is already defined on line " + earlier.location().line();
            String fix = initials.containsKey(name) ? "A rate is written " + name + "' = ..." : "Rename one of them.";
            throw new BadInputException(location, cause, fix);
        }
    }

    private Expr lookUp(String name, SourceLocation location) {
        if (name.equals("time")) {
            return graph.time();
        }
        Definition definition = definitions.get(name);
        if (definition == null) {
            String fix = Names.nearest(name, definitions.keySet())
                    .map(near -> "Did you mean " + Names.quote(near) + "?")
                    .orElse("Define it above its first use.");
            throw new BadInputException(location, Names.quote(name) + " is not defined above this line", fix);
        }
        used.add(name);
        return definition.expr();
    }

    /** Checks that a value is known before the run starts. */
    private Expr requireConstant(String name, Definition definition) {
        double value = Evaluator.value(definition.expr(), leaf -> {
            if (leaf.op() != Op.PARAMETER) {
                String cause = "the value of " + name + " depends on the voltage or a state";
                throw new BadInputException(definition.location(), cause, "Use numbers and parameters only.");
            }
            return defaults.get(leaf.index());
        });
        if (!Double.isFinite(value)) {
            throw new BadInputException(definition.location(), name + " is " + value, "Give it a finite value.");
        }
        return definition.expr();
    }

    private Expr rateOf(String state) {
        Expr rate = rates.get(state);
        if (rate == null) {
            String fix = "Add a line \"" + state + "' = ...\".";
            throw new BadInputException(locationOf(state), "the state " + state + " has no rate", fix);
        }
        return rate;
    }

    private Definition required(String name, String example) {
        Definition definition = definitions.get(name);
        if (definition == null) {
            throw missing(name, example);
        }
        return definition;
    }

    private BadInputException missing(String what, String example) {
        String fix = "Add a line such as \"" + example + "\".";
        return new BadInputException(SourceLocation.of(source), "the model has no " + what, fix);
    }

    private SourceLocation locationOf(String name) {
        return requireNonNull(definitions.get(name)).location();
    }
}
