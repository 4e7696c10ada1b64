package auricle.cell;

import static auricle.cell.VectorMath.LANES;
import static auricle.cell.VectorMath.SPECIES;
import static auricle.cell.VectorMath.all;
import static auricle.cell.VectorMath.fma;

import auricle.cell.Loop.Address;
import jdk.incubator.vector.DoubleVector;

/** Steps a {@link TableGate} from its gain and decay. Each field is the offset of a row in a shelf, or of a slot. */
record VectorGate(int row, int history, int flag, int seen) {
    private static final int NONE = -1;

    /** At order 1 the rest of the step reads the row itself, and the slot is unused. */
    static VectorGate of(TableGate gate, Address seen) {
        return gate.hasHistory()
                ? new VectorGate(
                        gate.row() * Kernel.STRIDE,
                        gate.rows().getLast() * Kernel.STRIDE,
                        gate.flag() * Kernel.STRIDE,
                        seen.offset())
                : new VectorGate(gate.row() * Kernel.STRIDE, NONE, NONE, NONE);
    }

    boolean hasHistory() {
        return history != NONE;
    }

    /** One vector at order 1, from its place in a row and those of its gain and decay in the work array. */
    void advance(double[] shelf, int place, double[] work, int gain, int decay) {
        DoubleVector y = DoubleVector.fromArray(SPECIES, shelf, row + place);
        fma(DoubleVector.fromArray(SPECIES, work, decay), y, DoubleVector.fromArray(SPECIES, work, gain))
                .intoArray(shelf, row + place);
    }

    /** The three half steps of order 2. The bounds are places in a slot; those in a row are greater by the block. */
    void advanceByHalves(double[] shelf, int block, double[] work, int gains, int decays, int from, int to) {
        for (int cell = from; cell < to; cell += LANES) {
            DoubleVector gain = DoubleVector.fromArray(SPECIES, work, gains + cell);
            DoubleVector decay = DoubleVector.fromArray(SPECIES, work, decays + cell);
            DoubleVector y = fma(decay, DoubleVector.fromArray(SPECIES, shelf, history + block + cell), gain)
                    .blend(
                            DoubleVector.fromArray(SPECIES, shelf, row + block + cell),
                            DoubleVector.fromArray(SPECIES, shelf, flag + block + cell)
                                    .eq(all(0)));
            y.intoArray(work, seen + cell);
            DoubleVector halfway = fma(decay, y, gain);
            halfway.intoArray(shelf, history + block + cell);
            fma(decay, halfway, gain).intoArray(shelf, row + block + cell);
        }
    }
}
