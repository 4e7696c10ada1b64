package auricle.cell;

import static auricle.cell.Kernel.PAD;
import static auricle.cell.VectorMath.LANES;
import static auricle.cell.VectorMath.SPECIES;
import static auricle.cell.VectorMath.all;
import static auricle.cell.VectorMath.horner;

import jdk.incubator.vector.DoubleVector;

/**
 * Looks up a table of one column, from one index of the work array to another, which may be the same. Both of its ways
 * round alike.
 *
 */
record VectorCurve(VoltageTable table, int source, int target) implements Pass {
    @Override
    public void run(double[] shelf, double[] work, int from, int to) {
        int first = from % Kernel.BLOCK;
        for (int cell = first; cell < first + to - from; cell += LANES) {
            double start = Math.floor(table.perVolt() * work[source + cell]);
            DoubleVector position =
                    DoubleVector.fromArray(SPECIES, work, source + cell).mul(all(table.perVolt()));
            double[] a = table.cubics(start);
            if (a.length > 0 && VectorLookup.within(position, start)) {
                horner(all(a[PAD + 3]), position.sub(all(start)), a[PAD + 2], a[PAD + 1], a[PAD])
                        .intoArray(work, target + cell);
            } else {
                apart(work, cell);
            }
        }
    }

    private void apart(double[] work, int first) {
        for (int cell = first; cell < first + LANES; cell++) {
            double position = table.perVolt() * work[source + cell];
            double start = Math.floor(position);
            double[] a = table.cubics(start);
            if (a.length == 0) {
                table.evaluate(work[source + cell], work);
                work[target + cell] = table.result(0, work);
            } else {
                double t = position - start;
                work[target + cell] = fma(fma(fma(a[PAD + 3], t, a[PAD + 2]), t, a[PAD + 1]), t, a[PAD]);
            }
        }
    }

    private static double fma(double a, double b, double c) {
        return VectorMath.FUSES ? Math.fma(a, b, c) : a * b + c;
    }
}
