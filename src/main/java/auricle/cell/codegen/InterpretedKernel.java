package auricle.cell.codegen;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;

/** Interprets a step in double precision, one cell at a time. It is the reference for the compiled kernels. */
final class InterpretedKernel implements Kernel {
    private static final int PAD = NumberType.DOUBLE.pad();

    private final Evaluator evaluator;
    private final Layout layout;
    private final int firstValueSlot;

    InterpretedKernel(HoistedStep hoisted) {
        evaluator = new Evaluator(hoisted.step().results());
        firstValueSlot = FIRST_ROW_SLOT + hoisted.step().rows().size();
        layout = hoisted.layout(NumberType.DOUBLE, 1, firstValueSlot + evaluator.size());
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public void advance(Object array, int records) {
        double[] work = (double[]) array;
        for (int record = 0, at = PAD; record < records; record++, at += layout.slots()) {
            int values = at + firstValueSlot;
            for (int i = 0; i < evaluator.size(); i++) {
                Expr node = evaluator.node(i);
                work[values + i] = switch (node.op()) {
                    case VOLTAGE -> work[at + VOLTAGE_SLOT];
                    case ROW -> work[at + FIRST_ROW_SLOT + node.index()];
                    default -> evaluator.compute(i, work, values);
                };
            }
            for (int row = 0; row < layout.rows(); row++) {
                work[at + FIRST_ROW_SLOT + row] = work[values + evaluator.result(row)];
            }
            work[at + CURRENT_SLOT] = work[values + evaluator.result(firstValueSlot - FIRST_ROW_SLOT)];
        }
    }
}
