package auricle.cell.model;

import auricle.cell.CellPopulation;
import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.List;

/** A state or another named quantity of a model, worked out from a cell's voltage and states. For one thread. */
public final class CellVariable {
    private final Evaluator evaluator;
    private final double[] work;

    CellVariable(Expr expr) {
        evaluator = new Evaluator(List.of(expr));
        work = new double[evaluator.size()];
    }

    public double value(double voltage, CellPopulation cells, int cell) {
        evaluator.evaluate(leaf -> leaf.op() == Op.VOLTAGE ? voltage : cells.state(leaf.index(), cell), work);
        return work[evaluator.result(0)];
    }
}
