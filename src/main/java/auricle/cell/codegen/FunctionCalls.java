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
record FunctionCalls(NumberType type, boolean fast, List<LookupTable> tables) {
    /** Makes the pass from one slot to another, which may be the same, in records of so many slots. */
    Pass pass(Expr call, int sourceSlot, int targetSlot, int slots) {
        int lanes = type.lanes();
        int source = type.pad() + sourceSlot * lanes;
        int target = type.pad() + targetSlot * lanes;
        int stride = slots * lanes;
        Op op = call.op();
        if (op == Op.LOOKUP) {
            LookupTable table = tables.get(call.index());
            return (work, records) -> lookUp(table, (double[]) work, source, target, stride, records);
        }
        if (type == NumberType.FLOAT && (op == Op.EXP || op == Op.EXPM1)) {
            float minus = op == Op.EXP ? 0 : 1;
            return (work, records) -> VectorFloatMath.exp((float[]) work, source, target, stride, records, minus);
        }
        if (type == NumberType.FLOAT && op == Op.LOG) {
            return (work, records) -> VectorFloatMath.log((float[]) work, source, target, stride, records);
        }
        if (op == Op.EXP) {
            return fast
                    ? (work, records) -> VectorMath.fastExp((double[]) work, source, target, stride, records)
                    : (work, records) -> VectorMath.exp((double[]) work, source, target, stride, records);
        }
        if (op == Op.LOG) {
            return fast
                    ? (work, records) -> VectorMath.fastLog((double[]) work, source, target, stride, records)
                    : (work, records) -> VectorMath.log((double[]) work, source, target, stride, records);
        }
        // Other functions are rare in cell models, so the scalar library computes them.
        return (work, records) -> {
            for (int i = 0; i < records * lanes; i++) {
                int at = i / lanes * stride + i % lanes;
                NumberType.set(work, target + at, op.apply(NumberType.get(work, source + at), 0, 0, 0));
            }
        };
    }

    private static void lookUp(LookupTable table, double[] work, int source, int target, int stride, int records) {
        for (int record = 0, at = 0; record < records; record++, at += stride) {
            for (int lane = 0; lane < VectorMath.LANES; lane++) {
                work[target + at + lane] = table.value(work[source + at + lane]);
            }
        }
    }
}
