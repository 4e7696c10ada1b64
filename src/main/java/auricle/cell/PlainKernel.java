package auricle.cell;

/** The step as it is written, one cell at a time: the reference for the vector kernels. */
final class PlainKernel implements Kernel {
    private static final int VALUES = FIRST_FREE_SLOT * BLOCK;

    private final Evaluator evaluator;
    private final int rows;

    PlainKernel(Step step) {
        evaluator = new Evaluator(step.results());
        rows = step.rows().size();
    }

    @Override
    public int workLength() {
        return VALUES + evaluator.size();
    }

    @Override
    public void advance(double[] block, double[] work, int cells) {
        for (int cell = 0; cell < cells; cell++) {
            for (int i = 0; i < evaluator.size(); i++) {
                Expr node = evaluator.node(i);
                work[VALUES + i] = switch (node.op()) {
                    case VOLTAGE -> work[VOLTAGE_SLOT * BLOCK + cell];
                    case ROW -> block[node.index() * BLOCK + cell];
                    default -> evaluator.compute(i, work, VALUES);
                };
            }
            for (int row = 0; row < rows; row++) {
                block[row * BLOCK + cell] = work[VALUES + evaluator.result(row)];
            }
            work[CURRENT_SLOT * BLOCK + cell] = work[VALUES + evaluator.result(rows)];
        }
    }
}
