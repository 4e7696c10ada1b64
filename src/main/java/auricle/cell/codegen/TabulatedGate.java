package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.ode.Gate;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A gate whose Rush-Larsen update is fused with the lookup of its two coefficients, which are then never stored. */
record TabulatedGate(int row, Expr gain, Expr decay, Expr next) {
    /**
     * Finds the rows that step by {@link Gate#advance} with tabulated coefficients, and whose old value has no other
     * use.
     */
    static List<TabulatedGate> in(OdeStep step, List<Expr> columns) {
        Map<Expr, Long> useCounts = Stream.concat(
                        step.results().stream(),
                        Expr.postOrder(step.results()).stream().flatMap(node -> node.args().stream()))
                .collect(Collectors.groupingBy(node -> node, Collectors.counting()));
        List<TabulatedGate> gates = new ArrayList<>();
        for (int row = 0; row < step.rows().size(); row++) {
            Expr next = step.rows().get(row);
            if (next.op() == Op.ADD && next.arg(1).op() == Op.MULTIPLY) {
                Expr product = next.arg(1);
                Expr old = product.arg(1);
                if (columns.containsAll(List.of(next.arg(0), product.arg(0)))
                        && old.op() == Op.ROW
                        && old.index() == row
                        && useCounts.getOrDefault(old, 0L) == 1
                        && useCounts.getOrDefault(product, 0L) == 1) {
                    gates.add(new TabulatedGate(row, next.arg(0), product.arg(0), next));
                }
            }
        }
        return gates;
    }
}
