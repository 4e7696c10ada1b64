package auricle.cell.model;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.lang.Equations;
import auricle.cell.lang.ModelParser;
import auricle.input.BadInputException;
import auricle.input.DiskCache;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable ionic model with values for its parameters. A single cell obeys dV/dt = -current. */
public final class CellModel {
    private final String name;
    private final String text;
    private final Equations equations;
    private final Map<String, Double> parameters;
    private final List<Double> values;
    private final Structure structure;

    private CellModel(
            String name, String text, Equations equations, Map<String, Double> parameters, @Nullable Structure known) {
        this.name = name;
        this.text = text;
        this.equations = equations;
        this.parameters = Collections.unmodifiableMap(parameters);
        this.values = List.copyOf(parameters.values());
        this.structure = known != null ? known : structure();
    }

    /** Parses the language of docs/reference/cells.md. Error messages cite the name as their source. */
    public static CellModel parse(String name, String text) {
        var parser = new ModelParser(name, text);
        return new CellModel(name, text, parser.parse(), parser.parameters(), null);
    }

    /** Parses text that was translated from the named file, so that its line numbers are not the file's. */
    public static CellModel translated(String name, String text) {
        var parser = new ModelParser(name + " as translated", text);
        return new CellModel(name, text, parser.parse(), parser.parameters(), null);
    }

    public String name() {
        return name;
    }

    /** Returns a text that is the same for models that are {@linkplain #equals equal}, and for no others. */
    public String definition() {
        return text + "\n# " + values;
    }

    /** Returns the parameters in the order of their declaration. */
    public Map<String, Double> parameters() {
        return parameters;
    }

    /** Returns a parameter by its index in {@link #parameters}. */
    public double parameter(int index) {
        return values.get(index);
    }

    /** Tells whether the models have the same equations and names, whatever their parameter and initial values. */
    public boolean isVariantOf(CellModel other) {
        return structure.equals(other.structure);
    }

    /** Names the parameters whose values differ among variants of one model, in the order of their declaration. */
    public static List<String> differingParameters(List<CellModel> variants) {
        if (variants.isEmpty() || !variants.stream().allMatch(variants.getFirst()::isVariantOf)) {
            throw new IllegalArgumentException(variants + " are not variants of one model");
        }
        CellModel first = variants.getFirst();
        List<String> names = List.copyOf(first.parameters.keySet());
        return IntStream.range(0, names.size())
                .filter(p -> variants.stream().anyMatch(variant -> variant.parameter(p) != first.parameter(p)))
                .mapToObj(names::get)
                .toList();
    }

    void requireParameter(String key) {
        if (!parameters.containsKey(key)) {
            String fix = Names.suggest(key, parameters.keySet());
            throw new BadInputException(SourceLocation.of(name), "there is no parameter " + Names.quote(key), fix);
        }
    }

    /** Returns this model with some parameters changed. */
    public CellModel withParameters(Map<String, Double> changes) {
        Map<String, Double> changed = new LinkedHashMap<>(parameters);
        changes.forEach((key, value) -> {
            requireParameter(key);
            changed.put(key, value);
            if (!Double.isFinite(value)) {
                throw new BadInputException(SourceLocation.of(name), key + " is " + value, "Give it a finite value.");
            }
        });
        return new CellModel(name, text, equations, changed, structure);
    }

    /** Returns this model with some parameters multiplied by factors. */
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

    /** Returns this model with other initial values. Error messages cite the place as their source. */
    public CellModel startingFrom(CellState start, SourceLocation location) {
        if (!start.states().keySet().equals(Set.copyOf(stateNames()))) {
            throw new BadInputException(
                    location,
                    "holds the states of " + Names.quote(start.model()) + ", which are not those of "
                            + Names.quote(name),
                    "Save a state of this model with 'auricle cell'.");
        }
        return new CellModel(
                name,
                text + "\n# " + start,
                equations.startingFrom(start.voltage(), start.states()),
                parameters,
                structure);
    }

    /** Names the states, and every other quantity that depends on them or on the voltage. */
    public List<String> variableNames() {
        Set<Expr> timeVarying = new HashSet<>();
        for (Expr node : Expr.postOrder(List.copyOf(equations.variables().values()))) {
            if (node.op() == Op.ROW
                    || node.op() == Op.VOLTAGE
                    || node.args().stream().anyMatch(timeVarying::contains)) {
                timeVarying.add(node);
            }
        }
        return equations.variables().entrySet().stream()
                .filter(entry -> timeVarying.contains(entry.getValue())
                        && entry.getValue().op() != Op.VOLTAGE)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Makes an evaluator for one of the {@link #variableNames}. For row parameters, see {@link ModelVariants#variable}. */
    public CellVariable variable(String variable) {
        return ModelVariants.of(this).variable(variable);
    }

    Expr expression(String variable) {
        return requireNonNull(equations.variables().get(variable));
    }

    /** The voltage is not among the states. */
    public List<String> stateNames() {
        return equations.states().stream().map(Equations.State::name).toList();
    }

    /** Returns the initial value of each state by name. */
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

    /** Returns the membrane capacitance in uF/cm^2, if the model states one. */
    public Optional<Double> specificCapacitance() {
        return Optional.ofNullable(equations.variables().get("specific_capacitance"))
                .map(this::value);
    }

    /** Returns the peak voltage of a typical action potential. */
    public double peakVoltage() {
        return value(equations.peakVoltage());
    }

    /**
     * Returns the model's own stimulus in mV/ms as a function of the time in ms, so that a single cell obeys dV/dt =
     * stimulus - current. Kernels leave it out. Each call makes a new function, which is not thread-safe.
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

    /** Lists the rate of each state and then the current, with symbolic parameters. */
    List<Expr> ratesAndCurrent() {
        List<Expr> roots = new ArrayList<>();
        equations.states().forEach(state -> roots.add(state.rate()));
        roots.add(equations.current());
        return roots;
    }

    private Structure structure() {
        List<String> variables = variableNames().stream().sorted().toList();
        List<Expr> roots = new ArrayList<>(ratesAndCurrent());
        variables.forEach(variable -> roots.add(expression(variable)));
        return Structure.of(List.of(List.copyOf(parameters.keySet()), stateNames(), variables), roots);
    }

    /** Perturbs the initial value of a leaf, which is often exactly 0 or 1 and would make some factors vanish. */
    double nearInitial(Expr leaf) {
        double initial = leaf.op() == Op.VOLTAGE ? initialVoltage() : initialState(leaf.index());
        return 0.9871 * initial + 1e-6 * Math.sqrt(2 + leaf.index());
    }

    private double value(Expr expr) {
        return Evaluator.value(expr, parameter -> values.get(parameter.index()));
    }

    /** Returns a short text for a {@link DiskCache} key, which equal models share in every process. */
    public String cacheKey() {
        return DiskCache.digest(text + "\n" + values);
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
