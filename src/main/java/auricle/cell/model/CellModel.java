package auricle.cell.model;

import static java.util.Objects.requireNonNull;

import auricle.cell.CellPopulation;
import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.expr.RemovableSingularities;
import auricle.cell.lang.Equations;
import auricle.cell.lang.ModelParser;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The equations of a cell with values for their parameters. A lone cell obeys dV/dt = -current. Immutable. */
public final class CellModel {
    private final String name;
    private final String text;
    private final Equations equations;
    private final Map<String, Double> parameters;
    private final List<Double> values;

    private CellModel(String name, String text, Equations equations, Map<String, Double> parameters) {
        this.name = name;
        this.text = text;
        this.equations = equations;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.values = List.copyOf(parameters.values());
    }

    /** Reads the language of docs/reference/cells.md. Messages give the name as their place. */
    public static CellModel parse(String name, String text) {
        var parser = new ModelParser(name, text);
        return new CellModel(name, text, parser.parse(), parser.parameters());
    }

    /** The same for text that was made from the named file, whose lines are not the file's. */
    public static CellModel translated(String name, String text) {
        var parser = new ModelParser(name + " as translated", text);
        return new CellModel(name, text, parser.parse(), parser.parameters());
    }

    public String name() {
        return name;
    }

    /** In the order of their declaration. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** The same model with some parameters changed. */
    public CellModel withParameters(Map<String, Double> changes) {
        Map<String, Double> changed = new LinkedHashMap<>(parameters);
        changes.forEach((key, value) -> {
            if (changed.replace(key, value) == null) {
                String fix = Names.suggest(key, parameters.keySet());
                throw new BadInputException(SourceLocation.of(name), "there is no parameter " + Names.quote(key), fix);
            }
            if (!Double.isFinite(value)) {
                throw new BadInputException(SourceLocation.of(name), key + " is " + value, "Give it a finite value.");
            }
        });
        return new CellModel(name, text, equations, changed);
    }

    /** The same model with some parameters multiplied. */
    public CellModel scaled(Map<String, Double> factors) {
        Map<String, Double> changes = new LinkedHashMap<>();
        factors.forEach((key, factor) -> {
            double value = parameters.getOrDefault(key, 1.0);
            if (value == 0) {
                throw new BadInputException(
                        SourceLocation.of(name), key + " is 0, which no factor changes", "Set it instead.");
            }
            changes.put(key, factor * value);
        });
        return withParameters(changes);
    }

    /** The same model with other initial values. The place names their source. */
    public CellModel startingFrom(CellState start, SourceLocation place) {
        if (!start.states().keySet().equals(Set.copyOf(stateNames()))) {
            throw new BadInputException(
                    place,
                    "holds the states of " + Names.quote(start.model()) + ", which are not those of "
                            + Names.quote(name),
                    "Save a state of this model with 'auricle cell'.");
        }
        return new CellModel(name, text + "\n# " + start, equations.startingFrom(start), parameters);
    }

    /** The states, and every other named quantity that changes with them or with the voltage. */
    public List<String> variableNames() {
        Set<Expr> changing = new HashSet<>();
        for (Expr node : Expr.inOrder(List.copyOf(equations.variables().values()))) {
            if (node.op() == Op.ROW
                    || node.op() == Op.VOLTAGE
                    || node.args().stream().anyMatch(changing::contains)) {
                changing.add(node);
            }
        }
        return equations.variables().entrySet().stream()
                .filter(entry ->
                        changing.contains(entry.getValue()) && entry.getValue().op() != Op.VOLTAGE)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** One of {@link #variableNames}. */
    public CellVariable variable(String variable) {
        return new CellVariable(bound(
                        new ExprGraph(),
                        List.of(requireNonNull(equations.variables().get(variable))))
                .getFirst());
    }

    /** Without the voltage. */
    public List<String> stateNames() {
        return equations.states().stream().map(Equations.State::name).toList();
    }

    /** By name, without the voltage. */
    public Map<String, Double> initialStates() {
        Map<String, Double> values = new LinkedHashMap<>();
        equations.states().forEach(state -> values.put(state.name(), value(state.initial())));
        return values;
    }

    public double initialVoltage() {
        return value(equations.initialVoltage());
    }

    public double restingVoltage() {
        return value(equations.restingVoltage());
    }

    /** In uF/cm^2, if the model states one. */
    public Optional<Double> specificCapacitance() {
        return Optional.ofNullable(equations.variables().get("specific_capacitance"))
                .map(this::value);
    }

    /** What a typical action potential reaches. */
    public double peakVoltage() {
        return value(equations.peakVoltage());
    }

    /**
     * The model's own stimulus, which a {@link CellPopulation} leaves off: from the time in ms to mV/ms, so that a lone cell obeys dV/dt =
     * stimulus - current. Each call makes a function for one thread.
     */
    public Optional<DoubleUnaryOperator> stimulus() {
        return equations.stimulus().map(stimulus -> {
            var graph = new ExprGraph();
            var evaluator = new Evaluator(graph.rewrite(List.of(stimulus), node -> switch (node.op()) {
                case PARAMETER -> graph.constant(values.get(node.index()));
                case VOLTAGE, ROW -> graph.constant(nearInitial(node));
                default -> node;
            }));
            double[] work = new double[evaluator.size()];
            return time -> {
                evaluator.evaluate(_ -> time, work);
                return work[evaluator.result(0)];
            };
        });
    }

    public double initialState(int state) {
        return value(equations.states().get(state).initial());
    }

    /** The rate of each state and then the current, with parameters folded in and singularities guarded. */
    public List<Expr> ratesAndCurrent(ExprGraph graph) {
        List<Expr> roots = new ArrayList<>();
        equations.states().forEach(state -> roots.add(state.rate()));
        roots.add(equations.current());
        return bound(graph, roots);
    }

    private List<Expr> bound(ExprGraph graph, List<Expr> roots) {
        List<Expr> bound = graph.rewrite(
                roots, node -> node.op() == Op.PARAMETER ? graph.constant(values.get(node.index())) : node);
        return RemovableSingularities.guard(graph, bound, this::nearInitial);
    }

    /** Off the initial values, which are often exactly 0 or 1 and would make some factors vanish. */
    private double nearInitial(Expr leaf) {
        double initial = leaf.op() == Op.VOLTAGE ? initialVoltage() : initialState(leaf.index());
        return 0.9871 * initial + 1e-6 * Math.sqrt(2 + leaf.index());
    }

    private double value(Expr expr) {
        return Evaluator.value(expr, parameter -> values.get(parameter.index()));
    }

    /** Models are equal if they behave alike: the same text with the same parameters. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CellModel model && text.equals(model.text) && values.equals(model.values);
    }

    @Override
    public int hashCode() {
        return 31 * text.hashCode() + values.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
