package auricle.cell.model;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import java.util.List;

/** Evaluates a state or another named quantity of a model from a cell's voltage and states. It is not thread-safe. */
public final class CellVariable {
    private final Evaluator evaluator;
    private final double[] work;
    private final List<String> rowParameters;

    CellVariable(Expr expr, List<String> rowParameters) {
        this.evaluator = new Evaluator(List.of(expr));
        this.work = new double[evaluator.size()];
        this.rowParameters = rowParameters;
    }

    public double value(double voltage, CellValues cells, int cell) {
        if (!rowParameters.equals(cells.variants().rowParameters())) {
            throw new IllegalArgumentException("the variable was not made from the variants of these cells");
        }
        evaluator.evaluate(
                leaf -> switch (leaf.op()) {
                    case VOLTAGE -> voltage;
                    case PARAMETER -> cells.parameter(leaf.index(), cell);
                    default -> cells.state(leaf.index(), cell);
                },
                work);
        return work[evaluator.result(0)];
    }
}
