package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rewrites the step of a tabulated model with fewer divisions and calls. */
final class StrengthReduction {
    /** A table lookup costs about as much as one exponential. */
    private static final int MIN_CALLS = 2;

    private final ExprGraph g = new ExprGraph();
    private final List<Expr> drivingForceFunctions = new ArrayList<>();
    private final Set<Expr> classified = new HashSet<>();
    private final Set<Expr> stateDependent = new HashSet<>();
    private final Set<Expr> withExponentials = new HashSet<>();
    private final Set<Expr> positive = new HashSet<>();
    private final OdeStep step;

    StrengthReduction(OdeStep original, boolean lookups) {
        List<Expr> results = g.rewrite(original.results(), this::withFewerDivisions);
        step = OdeStep.of(lookups ? withLookups(results) : results);
    }

    OdeStep step() {
        return step;
    }

    /** Returns the function of each {@link Op#LOOKUP} node, with the voltage standing for its argument. */
    List<Expr> drivingForceFunctions() {
        return drivingForceFunctions;
    }

    private Expr withFewerDivisions(Expr node) {
        if (node.op() == Op.LOG && node.arg(0).op() == Op.DIVIDE) {
            Expr numerator = node.arg(0).arg(0);
            if (numerator.isConstant() && numerator.value() > 0) {
                return g.subtract(g.log(numerator), g.log(node.arg(0).arg(1)));
            }
        }
        if (node.op() != Op.DIVIDE) {
            return node;
        }
        Expr numerator = node.arg(0);
        Expr denominator = node.arg(1);
        classify(node);
        if (!stateDependent.contains(denominator)) {
            // The lookup table can hold the reciprocal, if that has no pole.
            return positive.contains(denominator) && stateDependent.contains(numerator)
                    ? g.multiply(numerator, g.divide(g.constant(1), denominator))
                    : node;
        }
        for (int side = 0; side < 2 && denominator.op() == Op.ADD; side++) {
            // a / (b + c / d) = a d / (b d + c), unless an exponential may overflow d.
            Expr inner = denominator.arg(side);
            if (inner.op() == Op.DIVIDE && !withExponentials.contains(inner.arg(1))) {
                Expr d = inner.arg(1);
                return g.divide(
                        g.multiply(numerator, d), g.add(g.multiply(denominator.arg(1 - side), d), inner.arg(0)));
            }
        }
        return node;
    }

    /** Replaces each maximal expensive function of one driving force, such as a rectifier, with a table lookup. */
    private List<Expr> withLookups(List<Expr> roots) {
        Map<Expr, Expr> drivingForces = new HashMap<>();
        Set<Expr> maximal = new HashSet<>(roots);
        List<Expr> nodes = Expr.postOrder(roots);
        for (Expr node : nodes) {
            List<Expr> variables = node.args().stream()
                    .filter(arg -> !arg.isConstant())
                    .map(arg -> drivingForces.getOrDefault(arg, node))
                    .distinct()
                    .toList();
            if (isDrivingForce(node)) {
                drivingForces.put(node, node);
            } else if (variables.size() == 1 && !variables.contains(node)) {
                drivingForces.put(node, variables.getFirst());
                continue;
            }
            maximal.addAll(node.args());
        }
        Map<Expr, Expr> rewritten = new HashMap<>();
        for (Expr node : nodes) {
            Expr force = drivingForces.get(node);
            if (force != null && maximal.contains(node) && callsAbove(force, node) >= MIN_CALLS) {
                rewritten.put(
                        node,
                        new Expr(
                                Op.LOOKUP,
                                List.of(rewritten.getOrDefault(force, force)),
                                drivingForceFunctions.size()));
                drivingForceFunctions.add(g.substitute(node, force, g.voltage()));
            } else if (node.args().stream().anyMatch(rewritten::containsKey)) {
                List<Expr> args = node.args().stream()
                        .map(arg -> rewritten.getOrDefault(arg, arg))
                        .toList();
                rewritten.put(node, new Expr(node.op(), args, 0));
            }
        }
        return roots.stream().map(root -> rewritten.getOrDefault(root, root)).toList();
    }

    private static long callsAbove(Expr force, Expr root) {
        return Expr.postOrder(List.of(root), new HashSet<>(List.of(force))).stream()
                .filter(node -> node.op().isCall())
                .count();
    }

    private boolean isDrivingForce(Expr node) {
        classify(node);
        return node.op() == Op.SUBTRACT && node.arg(0).op() == Op.VOLTAGE && stateDependent.contains(node.arg(1));
    }

    /** Records the properties of the nodes under the root, visiting each once. */
    private void classify(Expr root) {
        for (Expr node : Expr.postOrder(List.of(root), classified)) {
            if (node.op() == Op.ROW || !Collections.disjoint(stateDependent, node.args())) {
                stateDependent.add(node);
            }
            if (node.op() == Op.EXP || !Collections.disjoint(withExponentials, node.args())) {
                withExponentials.add(node);
            }
            boolean keepsSign = node.op() == Op.ADD || node.op() == Op.MULTIPLY;
            if (node.op() == Op.EXP
                    || (node.isConstant() && node.value() > 0)
                    || (keepsSign && positive.containsAll(node.args()))) {
                positive.add(node);
            }
        }
    }
}
