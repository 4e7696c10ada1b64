package auricle.cell.ode;

import auricle.cell.expr.Derivative;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a model's rates into a time step that evaluates each of them once. */
public final class OdeScheme {
    private final ExprGraph g;
    private final OdeStep rates;
    private final int states;
    private final double dt;
    private final CellModel model;
    private final List<Optional<Gate>> gates;
    private final List<Integer> stiff;
    private final StepForm form;

    private OdeScheme(ModelVariants variants, StepForm form) {
        this.form = form;
        this.g = new ExprGraph();
        this.rates = OdeStep.of(variants.ratesAndCurrent(g));
        this.states = rates.rows().size();
        this.dt = form.dt();
        this.model = variants.first();
        this.gates = IntStream.range(0, states)
                .mapToObj(s -> Gate.find(g, g.row(s), rates.rows().get(s)))
                .toList();
        this.stiff = form.order() == 0
                ? List.of()
                : StiffnessDetection.find(
                        g, variants, rates.rows(), s -> gates.get(s).isPresent(), dt);
    }

    /** Derives the step. For the two rows of slopes, see {@link #slopesAt}. */
    public static DerivedStep derive(ModelVariants variants, StepForm form) {
        return new OdeScheme(variants, form).derive();
    }

    /** The names of the states that step implicitly. */
    public static List<String> stiffStates(ModelVariants variants, double dt) {
        return new OdeScheme(variants, new StepForm(1, dt, false))
                .stiff.stream().map(variants.first().stateNames()::get).toList();
    }

    /** Lists the states that carry an error from beat to beat, as concentrations do and gates do not. */
    public static List<Integer> accumulatingStates(ModelVariants variants, double dt) {
        var scheme = new OdeScheme(variants, new StepForm(1, dt, false));
        return scheme.carriedRows(scheme::accumulates);
    }

    /**
     * Counts the rows: the states, then for order 2 the history of each and a flag that is 0 until there is history.
     */
    public static int rows(int states, int order) {
        return order < 2 ? states : 2 * states + 1;
    }

    private DerivedStep derive() {
        if (form.order() == 0) {
            return new DerivedStep(currentOnly(), List.of(), Optional.empty());
        }
        OdeStep step = form.order() == 1 ? firstOrder() : secondOrder();
        List<Integer> accumulating = carriedRows(this::accumulates);
        if (form.single()) {
            step = SinglePrecision.of(g, step, carriedRows(s -> accumulates(s) || !isGate(s)), accumulating);
        }
        Optional<Expr> steps = Optional.empty();
        if (form.multirate()) {
            steps = Optional.of(Multirate.steps(g, model, dt, step.rows().size()));
            step = Multirate.of(g, model, dt, step, row -> row < states && isVoltageGate(row), accumulating);
        }
        return new DerivedStep(step, form.single() ? accumulating : List.of(), steps);
    }

    private boolean isGate(int state) {
        return gates.get(state).isPresent() && !stiff.contains(state);
    }

    private boolean isVoltageGate(int state) {
        return isGate(state) && !gates.get(state).orElseThrow().isCoupled();
    }

    /** Tells whether a state sums fluxes, as a concentration does. The others relax to a target, and forget errors. */
    private boolean accumulates(int state) {
        return stiff.contains(state)
                || (!isVoltageGate(state)
                        && Gate.target(g.row(state), rates.rows().get(state))
                                .filter(OdeScheme::saturates)
                                .isEmpty());
    }

    /** A gate's target is a quotient of states. Diffusion between compartments has the same form, but a linear target. */
    private static boolean saturates(Expr target) {
        return Expr.postOrder(List.of(target)).stream()
                .filter(node -> node.op() == Op.DIVIDE)
                .anyMatch(quotient ->
                        Expr.postOrder(List.of(quotient.arg(1))).stream().anyMatch(node -> node.op() == Op.ROW));
    }

    /** Lists for each of some states the row from which its next step starts. */
    private List<Integer> carriedRows(IntPredicate chosen) {
        return IntStream.range(0, states)
                .filter(chosen)
                .mapToObj(s -> form.order() == 2 && (isGate(s) || stiff.contains(s)) ? states + s : s)
                .toList();
    }

    private OdeStep currentOnly() {
        List<Expr> held = IntStream.range(0, states).mapToObj(g::row).toList();
        return new OdeStep(Stream.concat(held.stream(), slopesAt(held).stream()).toList(), rates.current());
    }

    /**
     * Gates take a Rush-Larsen step and stiff states an implicit one. The current and the forward Euler steps of the
     * other states use those new values.
     */
    private OdeStep firstOrder() {
        List<Expr> evaluationPoint = new ArrayList<>();
        Expr h = form.multirate() ? g.scale(dt, g.steps()) : g.constant(dt);
        var block = new StiffBlock(model.name(), g, stiff, rates.rows(), 1, h);
        IntFunction<Expr> implicit = block.advance(g::row);
        for (int s = 0; s < states; s++) {
            Expr y = g.row(s);
            evaluationPoint.add(
                    block.contains(s)
                            ? implicit.apply(s)
                            : gates.get(s).map(gate -> advance(gate, y, h)).orElse(y));
        }
        OdeStep updated = ratesAt(evaluationPoint);
        List<Expr> next = new ArrayList<>();
        for (int s = 0; s < states; s++) {
            Expr euler = g.add(
                    g.row(s),
                    g.multiply(
                            eulerLength(s, updated.rows().get(s), h),
                            updated.rows().get(s)));
            next.add(block.contains(s) || gates.get(s).isPresent() ? evaluationPoint.get(s) : euler);
        }
        next.addAll(slopesAt(evaluationPoint));
        return new OdeStep(next, updated.current());
    }

    /**
     * A gate crosses from n - 1/2 to n + 1/2 in two exact half steps with its coefficients at n: the exponential
     * midpoint rule, which stays between the old value and the steady one at any step. The current sees the value
     * between the two. A third half step predicts the state at n + 1; its error is O(dt^2), and does not add up
     * because the next step starts from n + 1/2, which is the history. Stiff states do the same as one block.
     *
     * <p>Other states follow the Adams-Bashforth rule after one Euler step; their history is the last rate.
     */
    private OdeStep secondOrder() {
        Expr hasHistory = g.row(2 * states);
        List<Expr> evaluationPoint = new ArrayList<>();
        Expr half = g.constant(dt / 2);
        var block = new StiffBlock(model.name(), g, stiff, rates.rows(), 2, half);
        IntFunction<Expr> resumed = block.advance(s -> g.row(states + s));
        for (int s = 0; s < states; s++) {
            Expr y = g.row(s);
            Expr halfStepBack = g.row(states + s);
            evaluationPoint.add(
                    block.contains(s)
                            ? g.when(hasHistory, resumed.apply(s), y)
                            : gates.get(s)
                                    .map(gate -> g.when(hasHistory, advance(gate, halfStepBack, half), y))
                                    .orElse(y));
        }
        OdeStep now = ratesAt(evaluationPoint);
        List<Expr> next = new ArrayList<>();
        List<Expr> history = new ArrayList<>();
        IntFunction<Expr> halfway = block.advance(evaluationPoint::get);
        IntFunction<Expr> predicted = block.advance(halfway);
        for (int s = 0; s < states; s++) {
            if (block.contains(s)) {
                history.add(halfway.apply(s));
                next.add(predicted.apply(s));
            } else if (gates.get(s).isPresent()) {
                Gate gate = gates.get(s).orElseThrow();
                history.add(advance(gate, evaluationPoint.get(s), half));
                next.add(advance(gate, history.getLast(), half));
            } else {
                Expr f = now.rows().get(s);
                Expr extrapolation = g.multiply(g.scale(dt / 2, hasHistory), g.subtract(f, g.row(states + s)));
                history.add(f);
                next.add(g.add(g.row(s), g.add(g.scale(dt, f), extrapolation)));
            }
        }
        next.addAll(history);
        next.add(g.constant(1));
        next.addAll(slopesAt(evaluationPoint));
        return new OdeStep(next, now.current());
    }

    /** Shortens a long Euler step of (target - y) / tau, so that it agrees with several short ones to second order. */
    private Expr eulerLength(int state, Expr rate, Expr h) {
        Expr y = g.row(state);
        return Gate.target(y, rate)
                .filter(_ -> form.multirate())
                .map(target -> g.substitute(rate, g.subtract(target, y), g.scale(0.5, g.subtract(h, g.constant(dt)))))
                .map(lag -> g.multiply(h, g.subtract(g.constant(1), lag)))
                .orElse(h);
    }

    private Expr advance(Gate gate, Expr y, Expr h) {
        return form.single() ? gate.advanceByIncrement(y, h) : gate.advance(y, h);
    }

    private OdeStep ratesAt(List<Expr> values) {
        return OdeStep.of(g.rewrite(rates.results(), node -> node.op() == Op.ROW ? values.get(node.index()) : node));
    }

    /** Builds the two parts of dI/dt: the partial derivative by the voltage, and the rate due to the states alone. */
    private List<Expr> slopesAt(List<Expr> values) {
        if (!form.slopes()) {
            return List.of();
        }
        Map<Expr, Expr> stateRates = new HashMap<>();
        IntStream.range(0, states)
                .forEach(s -> stateRates.put(g.row(s), rates.rows().get(s)));
        List<Expr> parts = List.of(
                Derivative.of(g, rates.current(), g.voltage()), Derivative.directional(g, rates.current(), stateRates));
        return g.rewrite(parts, node -> node.op() == Op.ROW ? values.get(node.index()) : node);
    }
}
