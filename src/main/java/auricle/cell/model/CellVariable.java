package auricle.cell.model;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.List;

/** Evaluates a state or another named quantity of a model from a cell's voltage and states. It is not thread-safe. */
public final class CellVariable {
    private final Evaluator evaluator;
    private final double[] work;

    CellVariable(Expr expr) {
        evaluator = new Evaluator(List.of(expr));
        work = new double[evaluator.size()];
    }

    public double value(double voltage, CellValues cells, int cell) {
        evaluator.evaluate(leaf -> leaf.op() == Op.VOLTAGE ? voltage : cells.state(leaf.index(), cell), work);
        return work[evaluator.result(0)];
    }
}
