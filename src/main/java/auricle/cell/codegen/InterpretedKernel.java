package auricle.cell.codegen;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.ode.OdeStep;
import java.util.List;

/** Interprets the step one cell at a time. It is the reference for the compiled kernels. */
final class InterpretedKernel implements Kernel {
    private static final int VALUES = PAD + FIRST_FREE_SLOT * BLOCK;

    private final Evaluator evaluator;
    private final int rows;
    private final List<Expr> invariants;

    InterpretedKernel(HoistedStep hoisted) {
        OdeStep step = hoisted.step();
        invariants = hoisted.invariants();
        evaluator = new Evaluator(step.results());
        rows = step.rows().size();
    }

    @Override
    public List<Expr> invariants() {
        return invariants;
    }

    @Override
    public int workLength() {
        return VALUES + evaluator.size();
    }

    @Override
    public void advance(double[] tile, int first, double[] work, int cells) {
        for (int cell = PAD; cell < PAD + cells; cell++) {
            for (int i = 0; i < evaluator.size(); i++) {
                Expr node = evaluator.node(i);
                work[VALUES + i] = switch (node.op()) {
                    case VOLTAGE -> work[VOLTAGE_SLOT * BLOCK + cell];
                    case ROW -> tile[node.index() * STRIDE + first + cell];
                    default -> evaluator.compute(i, work, VALUES);
                };
            }
            for (int row = 0; row < rows; row++) {
                tile[row * STRIDE + first + cell] = work[VALUES + evaluator.result(row)];
            }
            work[CURRENT_SLOT * BLOCK + cell] = work[VALUES + evaluator.result(rows)];
        }
    }
}
