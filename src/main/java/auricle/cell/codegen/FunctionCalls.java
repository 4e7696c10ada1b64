package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.List;

/**
 * Makes the passes of a kernel's function calls.
 *
 * @param fast whether doubles need be accurate only to 1e-9, as in a model whose lookup tables are less accurate
 * @param tables those of the {@link Op#LOOKUP} nodes
 */
record FunctionCalls(FloatFormat type, boolean fast, List<LookupTable> tables) {
    /** Makes the pass of a call. The target is a slot, and may be the source. */
    Pass pass(Expr call, Address source, Address target) {
        boolean isRow = source.isRow();
        int from = source.offset(type);
        int to = target.offset(type);
        Op op = call.op();
        if (op == Op.LOOKUP) {
            LookupTable table = tables.get(call.index());
            return batch -> lookUp(table, batch, isRow, from, to);
        }
        if (type == FloatFormat.FLOAT && (op == Op.EXP || op == Op.EXPM1)) {
            float minus = op == Op.EXP ? 0 : 1;
            return batch -> VectorFloatMath.exp(batch, isRow, from, to, minus);
        }
        if (type == FloatFormat.FLOAT && op == Op.LOG) {
            return batch -> VectorFloatMath.log(batch, isRow, from, to);
        }
        if (op == Op.EXP) {
            return fast
                    ? batch -> VectorMath.fastExp(batch, isRow, from, to)
                    : batch -> VectorMath.exp(batch, isRow, from, to);
        }
        if (op == Op.LOG) {
            return fast
                    ? batch -> VectorMath.fastLog(batch, isRow, from, to)
                    : batch -> VectorMath.log(batch, isRow, from, to);
        }
        // Other functions are rare in cell models, so the scalar library computes them.
        return batch -> {
            for (int v = 0; v < batch.size(); v++) {
                for (int lane = 0; lane < type.lanes(); lane++) {
                    double argument = FloatFormat.get(batch.array(isRow, v), from + lane);
                    FloatFormat.set(batch.work(v), to + lane, op.apply(argument, 0, 0, 0));
                }
            }
        };
    }

    private static void lookUp(LookupTable table, Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            double[] source = (double[]) batch.array(isRow, v);
            double[] work = (double[]) batch.work(v);
            for (int lane = 0; lane < VectorMath.LANES; lane++) {
                work[to + lane] = table.value(source[from + lane]);
            }
        }
    }
}
