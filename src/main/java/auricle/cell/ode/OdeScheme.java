package auricle.cell.ode;

import auricle.cell.expr.Derivative;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.ModelVariants;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a model's rates into a time step that evaluates each of them once. */
public final class OdeScheme {
    private final ExprGraph g;
    private final OdeStep rates;
    private final int states;
    private final double dt;
    private final String name;
    private final List<Integer> stiff;
    private final boolean slopes;

    private OdeScheme(ModelVariants variants, double dt, boolean slopes) {
        this.slopes = slopes;
        this.g = new ExprGraph();
        this.rates = OdeStep.of(variants.ratesAndCurrent(g));
        this.states = rates.rows().size();
        this.dt = dt;
        this.name = variants.first().name();
        List<Optional<Gate>> gates = gates(dt);
        this.stiff = StiffnessDetection.find(
                variants, rates.rows(), s -> gates.get(s).isPresent(), dt);
    }

    /** Derives the step. With slopes, two more rows follow the others: see {@link #slopesAt}. */
    public static OdeStep step(ModelVariants variants, int order, double dt, boolean slopes) {
        var scheme = new OdeScheme(variants, dt, slopes);
        return order == 0 ? scheme.currentOnly() : order == 1 ? scheme.firstOrder() : scheme.secondOrder();
    }

    /** The names of the states that step implicitly. */
    public static List<String> stiffStates(ModelVariants variants, double dt) {
        return new OdeScheme(variants, dt, false)
                .stiff.stream().map(variants.first().stateNames()::get).toList();
    }

    /**
     * Counts the rows: the states, then for order 2 the history of each and a flag that is 0 until there is history.
     */
    public static int rows(int states, int order) {
        return order < 2 ? states : 2 * states + 1;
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
        List<Optional<Gate>> gates = gates(dt);
        var block = new StiffBlock(name, g, stiff, rates.rows(), 1, dt);
        IntFunction<Expr> implicit = block.advance(g::row);
        for (int s = 0; s < states; s++) {
            Expr y = g.row(s);
            evaluationPoint.add(
                    block.contains(s)
                            ? implicit.apply(s)
                            : gates.get(s).map(gate -> gate.advance(g, y)).orElse(y));
        }
        OdeStep updated = ratesAt(evaluationPoint);
        List<Expr> next = new ArrayList<>();
        for (int s = 0; s < states; s++) {
            Expr euler = g.add(g.row(s), g.scale(dt, updated.rows().get(s)));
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
        List<Optional<Gate>> gates = gates(dt / 2);
        var block = new StiffBlock(name, g, stiff, rates.rows(), 2, dt / 2);
        IntFunction<Expr> resumed = block.advance(s -> g.row(states + s));
        for (int s = 0; s < states; s++) {
            Expr y = g.row(s);
            Expr halfStepBack = g.row(states + s);
            evaluationPoint.add(
                    block.contains(s)
                            ? g.when(hasHistory, resumed.apply(s), y)
                            : gates.get(s)
                                    .map(gate -> g.when(hasHistory, gate.advance(g, halfStepBack), y))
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
                history.add(gate.advance(g, evaluationPoint.get(s)));
                next.add(gate.advance(g, history.getLast()));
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

    private List<Optional<Gate>> gates(double h) {
        List<Optional<Gate>> gates = new ArrayList<>();
        for (int s = 0; s < states; s++) {
            gates.add(Gate.find(g, g.row(s), rates.rows().get(s), h));
        }
        return gates;
    }

    private OdeStep ratesAt(List<Expr> values) {
        return OdeStep.of(g.rewrite(rates.results(), node -> node.op() == Op.ROW ? values.get(node.index()) : node));
    }

    /** Builds the two parts of dI/dt: the partial derivative by the voltage, and the rate due to the states alone. */
    private List<Expr> slopesAt(List<Expr> values) {
        if (!slopes) {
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
