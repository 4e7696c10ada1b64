package auricle.cell.ode;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds the states that must step together and implicitly: Markov chains, and those too fast for the step. */
final class StiffnessDetection {
    /**
     * The limit on rate times step. Adams-Bashforth is stable up to 1, and the trial beat may miss the worst moment.
     */
    private static final double STIFFNESS_LIMIT = 0.3;

    /** The limit on the fraction of a change in one state that feeds back to it through another within a step. */
    private static final double COUPLING_LIMIT = 0.01;

    private static final double TRIAL_DURATION = 300;

    private final Evaluator evaluator;
    private final double[] work;
    private final double[] y;

    /** For each state, these are the positions of the nodes that depend on it, in topological order. */
    private final int[][] dependents;

    private StiffnessDetection(List<Expr> rates, Set<Expr> switches) {
        evaluator = new Evaluator(rates);
        work = new double[evaluator.size()];
        y = new double[rates.size()];
        dependents = IntStream.range(0, y.length)
                .mapToObj(state -> dependentsOf(state, switches))
                .toArray(int[][]::new);
    }

    /** A state is stiff if it is so in any of the extreme variants. */
    static List<Integer> find(ExprGraph g, ModelVariants variants, List<Expr> rates, IntPredicate isGate, double dt) {
        BitSet stiff = markovChains(rates, isGate);
        if (!IntStream.range(0, rates.size()).allMatch(isGate)) {
            var detection = new StiffnessDetection(rates, switches(g, rates));
            variants.extremes().stream()
                    .map(variants.models()::get)
                    .forEach(model -> detection.runTrialBeat(model, isGate, dt, stiff));
        }
        return stiff.stream().boxed().toList();
    }

    /**
     * Finds the sigmoids that are the target of a state on which they depend, as in Courtemanche's calcium release.
     * Such a switch may be so steep that its tangent means nothing, and an implicit step along that leaves [0, 1]. It
     * is bounded, so an explicit step is safe, and the Jacobian takes it as constant.
     */
    private static Set<Expr> switches(ExprGraph g, List<Expr> rates) {
        Set<Expr> switches = new HashSet<>();
        for (int s = 0; s < rates.size(); s++) {
            Expr y = g.row(s);
            Gate.target(y, rates.get(s))
                    .filter(target -> isSigmoid(target) && target.dependsOn(y))
                    .ifPresent(switches::add);
        }
        return switches;
    }

    /** Matches 1 / (1 + exp(x)), and 1 minus that. */
    private static boolean isSigmoid(Expr f) {
        if (f.op() == Op.SUBTRACT && f.arg(0).is(1)) {
            return isSigmoid(f.arg(1));
        }
        return f.op() == Op.DIVIDE
                && f.arg(0).is(1)
                && f.arg(1).op() == Op.ADD
                && f.arg(1).args().stream().anyMatch(term -> term.is(1))
                && f.arg(1).args().stream().anyMatch(term -> term.op() == Op.EXP);
    }

    private int[] dependentsOf(int state, Set<Expr> switches) {
        Set<Expr> found = new HashSet<>();
        IntStream.Builder positions = IntStream.builder();
        for (int i = 0; i < evaluator.size(); i++) {
            Expr node = evaluator.node(i);
            if ((node.op() == Op.ROW && node.index() == state)
                    || (!switches.contains(node) && !Collections.disjoint(found, node.args()))) {
                found.add(node);
                positions.add(i);
            }
        }
        return positions.build().toArray();
    }

    /** Finds gates that depend on each other in a cycle. Stepped one by one, they would not conserve their sum. */
    private static BitSet markovChains(List<Expr> rates, IntPredicate isGate) {
        int n = rates.size();
        BitSet[] dependencies = new BitSet[n];
        for (int s = 0; s < n; s++) {
            dependencies[s] = new BitSet();
            if (isGate.test(s)) {
                Expr.postOrder(List.of(rates.get(s))).stream()
                        .filter(node -> node.op() == Op.ROW)
                        .mapToInt(Expr::index)
                        .forEach(dependencies[s]::set);
                dependencies[s].clear(s);
            }
        }
        // Warshall's transitive closure.
        for (int via = 0; via < n; via++) {
            for (BitSet reached : dependencies) {
                if (reached.get(via)) {
                    reached.or(dependencies[via]);
                }
            }
        }
        var markovChains = new BitSet();
        IntStream.range(0, n).filter(s -> dependencies[s].get(s)).forEach(markovChains::set);
        return markovChains;
    }

    /** Clamps the voltage to a spike and a ramp, takes growing implicit Euler steps, and inspects each Jacobian. */
    private void runTrialBeat(CellModel model, IntPredicate isGate, double dt, BitSet stiff) {
        int n = y.length;
        Arrays.setAll(y, model::initialState);
        double rest = model.restingVoltage();
        var change = new DMatrixRMaj(n, 1);
        for (double t = 0, h = 0.01; t < TRIAL_DURATION; t += h, h *= 1.07) {
            double level = t == 0 ? 0 : t < 2 ? 1 : Math.max(0, 0.8 - t / TRIAL_DURATION);
            double voltage = rest + level * (model.peakVoltage() - rest);
            double[] f = rates(model, voltage);
            DMatrixRMaj matrix = jacobian(f);
            markStiff(matrix, isGate, dt, stiff);
            for (int s = 0; s < n; s++) {
                matrix.add(s, s, -1 / h);
            }
            if (!CommonOps_DDRM.solve(matrix, new DMatrixRMaj(f), change)) {
                return;
            }
            for (int s = 0; s < n; s++) {
                // A long step may overshoot, and a negative concentration would end the trial.
                y[s] = Math.max(y[s] - change.get(s), y[s] > 0 ? y[s] / 10 : Double.NEGATIVE_INFINITY);
            }
        }
    }

    private static void markStiff(DMatrixRMaj j, IntPredicate isGate, double dt, BitSet stiff) {
        for (int s = 0; s < j.numRows; s++) {
            if (!isGate.test(s) && -j.get(s, s) * dt > STIFFNESS_LIMIT) {
                stiff.set(s);
            }
            for (int t = 0; t < s; t++) {
                double damping = (1 / dt + Math.abs(j.get(s, s))) * (1 / dt + Math.abs(j.get(t, t)));
                if (Math.abs(j.get(s, t) * j.get(t, s)) > COUPLING_LIMIT * damping) {
                    stiff.set(s);
                    stiff.set(t);
                }
            }
        }
    }

    /** Takes forward differences about the last {@link #rates}, and recomputes only what depends on each state. */
    private DMatrixRMaj jacobian(double[] f) {
        var jacobian = new DMatrixRMaj(y.length, y.length);
        double[] perturbed = work.clone();
        for (int t = 0; t < y.length; t++) {
            double delta = 1e-6 * Math.abs(y[t]) + 1e-12;
            for (int i : dependents[t]) {
                perturbed[i] = evaluator.node(i).op() == Op.ROW ? y[t] + delta : evaluator.compute(i, perturbed, 0);
            }
            for (int s = 0; s < y.length; s++) {
                jacobian.set(s, t, (perturbed[evaluator.result(s)] - f[s]) / delta);
            }
            for (int i : dependents[t]) {
                perturbed[i] = work[i];
            }
        }
        return jacobian;
    }

    private double[] rates(CellModel model, double voltage) {
        evaluator.evaluate(
                leaf -> switch (leaf.op()) {
                    case VOLTAGE -> voltage;
                    case PARAMETER -> model.parameter(leaf.index());
                    default -> y[leaf.index()];
                },
                work);
        return IntStream.range(0, y.length)
                .mapToDouble(s -> work[evaluator.result(s)])
                .toArray();
    }
}
