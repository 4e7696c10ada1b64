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
public final class StrengthReduction {
    /** A curve costs about as much as one exponential. */
    private static final int FEWEST_CALLS = 2;

    private final ExprGraph g = new ExprGraph();
    private final List<Expr> curves = new ArrayList<>();
    private final Set<Expr> classified = new HashSet<>();
    private final Set<Expr> withRows = new HashSet<>();
    private final Set<Expr> withExponentials = new HashSet<>();
    private final Set<Expr> positive = new HashSet<>();
    private final OdeStep step;

    public StrengthReduction(OdeStep written) {
        step = OdeStep.of(withCurves(g.rewrite(written.results(), this::withFewerDivisions)));
    }

    public OdeStep step() {
        return step;
    }

    /** What the nodes of {@link Op#CURVE} stand for, with the voltage in the place of their argument. */
    List<Expr> curves() {
        return curves;
    }

    private Expr withFewerDivisions(Expr node) {
        if (node.op() == Op.LOG && node.arg(0).op() == Op.DIVIDE) {
            Expr above = node.arg(0).arg(0);
            if (above.isConstant() && above.value() > 0) {
                return g.subtract(g.log(above), g.log(node.arg(0).arg(1)));
            }
        }
        if (node.op() != Op.DIVIDE) {
            return node;
        }
        Expr above = node.arg(0);
        Expr below = node.arg(1);
        classify(node);
        if (!withRows.contains(below)) {
            // The table takes the reciprocal, if that has no pole.
            return positive.contains(below) && withRows.contains(above)
                    ? g.multiply(above, g.divide(g.constant(1), below))
                    : node;
        }
        for (int side = 0; side < 2 && below.op() == Op.ADD; side++) {
            // a / (b + c / d) = a d / (b d + c), unless an exponential may overflow d.
            Expr inner = below.arg(side);
            if (inner.op() == Op.DIVIDE && !withExponentials.contains(inner.arg(1))) {
                Expr d = inner.arg(1);
                return g.divide(g.multiply(above, d), g.add(g.multiply(below.arg(1 - side), d), inner.arg(0)));
            }
        }
        return node;
    }

    /** Each largest costly part that depends on one driving force alone, as a rectifier does, becomes a curve. */
    private List<Expr> withCurves(List<Expr> roots) {
        Map<Expr, Expr> forces = new HashMap<>();
        Set<Expr> largest = new HashSet<>(roots);
        List<Expr> nodes = Expr.inOrder(roots);
        for (Expr node : nodes) {
            List<Expr> variables = node.args().stream()
                    .filter(arg -> !arg.isConstant())
                    .map(arg -> forces.getOrDefault(arg, node))
                    .distinct()
                    .toList();
            if (isDrivingForce(node)) {
                forces.put(node, node);
            } else if (variables.size() == 1 && !variables.contains(node)) {
                forces.put(node, variables.getFirst());
                continue;
            }
            largest.addAll(node.args());
        }
        Map<Expr, Expr> made = new HashMap<>();
        for (Expr node : nodes) {
            Expr force = forces.get(node);
            if (force != null && largest.contains(node) && callsAbove(force, node) >= FEWEST_CALLS) {
                made.put(node, new Expr(Op.CURVE, List.of(made.getOrDefault(force, force)), curves.size()));
                curves.add(g.substitute(node, force, g.voltage()));
            } else if (node.args().stream().anyMatch(made::containsKey)) {
                List<Expr> args = node.args().stream()
                        .map(arg -> made.getOrDefault(arg, arg))
                        .toList();
                made.put(node, new Expr(node.op(), args, 0));
            }
        }
        return roots.stream().map(root -> made.getOrDefault(root, root)).toList();
    }

    private static long callsAbove(Expr force, Expr root) {
        return Expr.inOrder(List.of(root), new HashSet<>(List.of(force))).stream()
                .filter(node -> node.op().isCall())
                .count();
    }

    private boolean isDrivingForce(Expr node) {
        classify(node);
        return node.op() == Op.SUBTRACT && node.arg(0).op() == Op.VOLTAGE && withRows.contains(node.arg(1));
    }

    /** Notes the properties of the nodes under the root, each once. */
    private void classify(Expr root) {
        for (Expr node : Expr.inOrder(List.of(root), classified)) {
            if (node.op() == Op.ROW || !Collections.disjoint(withRows, node.args())) {
                withRows.add(node);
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
