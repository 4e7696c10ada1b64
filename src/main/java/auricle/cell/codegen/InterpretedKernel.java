package auricle.cell.codegen;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;

/** Interprets a step in double precision, one cell at a time. It is the reference for the compiled kernels. */
final class InterpretedKernel implements Kernel {
    private static final int PAD = FloatFormat.DOUBLE.pad();
    private static final int VALUES = PAD + FIRST_FREE_SLOT;

    private final Evaluator evaluator;
    private final Layout layout;

    InterpretedKernel(HoistedStep hoisted) {
        evaluator = new Evaluator(hoisted.step().results());
        layout = hoisted.layout(FloatFormat.DOUBLE, 1, FIRST_FREE_SLOT + evaluator.size());
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public void advance(Batch batch) {
        for (int k = 0; k < batch.size(); k++) {
            advance((double[]) batch.rows(k), (double[]) batch.work(k));
        }
    }

    private void advance(double[] rows, double[] work) {
        for (int i = 0; i < evaluator.size(); i++) {
            Expr node = evaluator.node(i);
            work[VALUES + i] = switch (node.op()) {
                case VOLTAGE -> work[PAD + VOLTAGE_SLOT];
                case ROW -> rows[PAD + node.index()];
                default -> evaluator.compute(i, work, VALUES);
            };
        }
        for (int row = 0; row < layout.rows(); row++) {
            rows[PAD + row] = work[VALUES + evaluator.result(row)];
        }
        work[PAD + CURRENT_SLOT] = work[
                VALUES + evaluator.result(layout.rows() + layout.invariants().size())];
    }
}
