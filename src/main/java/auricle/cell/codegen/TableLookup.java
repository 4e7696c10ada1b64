package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;

/**
 * Compiles the lookup of all columns of the voltage's {@link LookupTable}. Gathers are slow, so each cell reads and
 * interpolates its own interval as whole vectors of columns, and squares of those are then transposed. The work does not
 * depend on how far the cells' voltages are spread.
 *
 * @param indexSlot holds each cell's index into the table, and the next slot its fraction of the interval
 */
record TableLookup(LookupTable table, FloatFormat type, int indexSlot) {
    /** More vectors of columns would exceed the JIT's inlining budget. */
    private static final int MAX_SQUARES_PER_PASS = 8;

    /** Returns the slot of a column. */
    Address slot(int column) {
        return Address.slot(indexSlot + 2 + column);
    }

    /** Returns the first slot that the lookup leaves alone. */
    int endSlot() {
        return slot(squares() * type.lanes()).index();
    }

    /** Builds the values of the index slot and the next, by their slots. A cell that does not step reads one fixed row. */
    Map<Address, Expr> locate(ExprGraph g, Optional<Expr> steps) {
        Expr zero = g.constant(0);
        double magic = type == FloatFormat.FLOAT ? VectorFloatMath.ROUNDING_MAGIC : VectorMath.ROUNDING_MAGIC;
        Expr position = g.scale(table.intervalsPerVolt(), g.voltage());
        Expr nearest = g.subtract(g.add(position, g.constant(magic)), g.constant(magic));
        Expr floor = g.select(Op.IF_LESS, position, nearest, g.subtract(nearest, g.constant(1)), nearest);
        Expr interval = g.subtract(floor, g.constant(table.firstInterval()));
        Expr middle = g.constant(LookupTable.INTERVALS / 2.0);
        Expr index = g.select(Op.IF_LESS, g.abs(g.subtract(interval, middle)), middle, interval, zero);
        Map<Address, Expr> values = new LinkedHashMap<>();
        Expr inSet = steps.map(count -> g.when(count, g.add(index, g.scale(LookupTable.INTERVALS, count)), middle))
                .orElse(index);
        values.put(Address.slot(indexSlot), g.add(inSet, g.constant(magic)));
        values.put(Address.slot(indexSlot + 1), g.subtract(position, floor));
        return values;
    }

    List<Pass> passes() {
        List<Pass> passes = new ArrayList<>();
        for (int square = 0; square < squares(); square += MAX_SQUARES_PER_PASS) {
            int first = square;
            passes.add(PassGenerator.compile(
                    type, pass -> pass.repeat(type.lanes(), 1, () -> interpolate(pass, first))));
        }
        passes.add(PassGenerator.compile(type, pass -> pass.repeat(squares(), type.lanes(), () -> transpose(pass))));
        return passes;
    }

    private int squares() {
        return Math.ceilDiv(table.columns(), type.lanes());
    }

    /** Evaluates one cell's polynomials by Horner's rule. */
    private void interpolate(PassGenerator pass, int firstSquare) {
        int coefficients = pass.interval(table, indexSlot);
        int t = pass.broadcastLane(indexSlot + 1);
        for (int square = firstSquare; square < Math.min(squares(), firstSquare + MAX_SQUARES_PER_PASS); square++) {
            int column = square * type.lanes();
            int sum = pass.loadCoefficients(coefficients, table.offset(column, table.degree()));
            for (int power = table.degree() - 1; power >= 0; power--) {
                int coefficient = pass.loadCoefficients(coefficients, table.offset(column, power));
                sum = VectorMath.HAS_FMA
                        ? pass.apply(Op.MULTIPLY_ADD, sum, t, coefficient)
                        : pass.apply(Op.ADD, pass.apply(Op.MULTIPLY, sum, t), coefficient);
            }
            pass.store(sum, slot(column));
        }
    }

    /** Deinterleaving even and odd lanes log2(lanes) times transposes a square. */
    private void transpose(PassGenerator pass) {
        int lanes = type.lanes();
        int[] rows = IntStream.range(0, lanes)
                .map(i -> pass.asWords(pass.load(slot(i))))
                .toArray();
        for (int done = 1; done < lanes; done *= 2) {
            int[] old = rows.clone();
            for (int i = 0; i < lanes / 2; i++) {
                rows[i] = pass.selectWords(everyOtherLane(0), old[2 * i], old[2 * i + 1]);
                rows[i + lanes / 2] = pass.selectWords(everyOtherLane(1), old[2 * i], old[2 * i + 1]);
            }
        }
        for (int i = 0; i < lanes; i++) {
            pass.store(pass.fromWords(rows[i]), slot(i));
        }
    }

    private IntVector everyOtherLane(int first) {
        int words = type.bytes() / Integer.BYTES;
        int[] indices = IntStream.range(0, words * type.lanes())
                .map(word -> (2 * (word / words) + first) * words + word % words)
                .toArray();
        return IntVector.fromArray(IntVector.SPECIES_PREFERRED, indices, 0);
    }
}
