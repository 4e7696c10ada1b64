package auricle.cell.codegen;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * SIMD exponentials and logarithms, accurate to a few ulps. Those of the Vector API may round differently before and
 * after the JIT compiles them, so runs would not be reproducible.
 */
final class VectorMath {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();
    static final int PAD = FloatFormat.DOUBLE.pad();

    /** Where the processor lacks a fused multiply-add, as x86 does before AVX2, Java emulates it very slowly. */
    static final boolean HAS_FMA = LANES >= 4 || "aarch64".equals(System.getProperty("os.arch"));

    /** The high part has 32 bits, so that its product with an exponent is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to an integer, and leaves that in the low bits of the mantissa. */
    static final double ROUNDING_MAGIC = 0x1.8p52;

    private static final long ONE = Double.doubleToLongBits(1);
    private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

    private VectorMath() {}

    static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
        return HAS_FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    static DoubleVector broadcast(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    static DoubleVector horner(DoubleVector sum, DoubleVector x, double a, double b, double c) {
        return fma(fma(fma(sum, x, broadcast(a)), x, broadcast(b)), x, broadcast(c));
    }

    /** With x = k ln 2 + r, exp x = 2^k exp r. Results below exp(-708) become 0, since subnormals are slow. */
    static void exp(Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, (double[]) batch.array(isRow, v), from);
            DoubleVector rounded = fma(x, broadcast(1 / (LN2_HIGH + LN2_LOW)), broadcast(ROUNDING_MAGIC + 1022));
            DoubleVector k = rounded.sub(ROUNDING_MAGIC + 1022);
            DoubleVector r = fma(k, broadcast(-LN2_LOW), fma(k, broadcast(-LN2_HIGH), x));
            // The result is 2 exp r times 2^(k - 1), because 2^1024 overflows.
            DoubleVector twice = horner(broadcast(2.0 / 479001600), r, 2.0 / 39916800, 2.0 / 3628800, 2.0 / 362880);
            twice = horner(twice, r, 2.0 / 40320, 2.0 / 5040, 2.0 / 720);
            twice = horner(twice, r, 2.0 / 120, 2.0 / 24, 2.0 / 6);
            twice = horner(twice, r, 1, 2, 2);
            scaleByPowerOfTwo(twice, rounded, x).intoArray((double[]) batch.work(v), to);
        }
    }

    /** With x = 2^k m and m within a factor of sqrt 2 of 1, log x = k ln 2 + 2 atanh((m - 1) / (m + 1)). */
    static void log(Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, (double[]) batch.array(isRow, v), from);
            VectorMask<Double> subnormal = x.lt(Double.MIN_NORMAL);
            LongVector bits =
                    x.blend(x.mul(0x1p54), subnormal).reinterpretAsLongs().add(ONE - ROOT_HALF);
            DoubleVector m = bits.and((1L << 52) - 1).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector k = bits.lanewise(LSHR, 52)
                    .add(Double.doubleToRawLongBits(ROUNDING_MAGIC))
                    .reinterpretAsDoubles()
                    .sub(ROUNDING_MAGIC + 1023);
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector z = s.mul(s);
            DoubleVector series = horner(broadcast(2.0 / 19), z, 2.0 / 17, 2.0 / 15, 2.0 / 13);
            series = horner(series, z, 2.0 / 11, 2.0 / 9, 2.0 / 7);
            series = horner(series, z, 2.0 / 5, 2.0 / 3, 2);
            DoubleVector log = fma(k.blend(k.sub(54), subnormal), broadcast(LN2_HIGH + LN2_LOW), series.mul(s));
            x.blend(log, x.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NEGATIVE_INFINITY, x.eq(0))
                    .blend(Double.NaN, x.lt(0))
                    .intoArray((double[]) batch.work(v), to);
        }
    }

    /** This and {@link #fastLog} are accurate to 1e-9. */
    static void fastExp(Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, (double[]) batch.array(isRow, v), from);
            DoubleVector rounded = fma(x, broadcast(1 / (LN2_HIGH + LN2_LOW)), broadcast(ROUNDING_MAGIC + 1022));
            DoubleVector r = fma(rounded.sub(broadcast(ROUNDING_MAGIC + 1022)), broadcast(-(LN2_HIGH + LN2_LOW)), x);
            DoubleVector twice =
                    horner(fma(broadcast(2.0 / 40320), r, broadcast(2.0 / 5040)), r, 2.0 / 720, 2.0 / 120, 2.0 / 24);
            twice = horner(fma(twice, r, broadcast(2.0 / 6)), r, 1, 2, 2);
            scaleByPowerOfTwo(twice, rounded, x).intoArray((double[]) batch.work(v), to);
        }
    }

    private static DoubleVector scaleByPowerOfTwo(DoubleVector twice, DoubleVector rounded, DoubleVector x) {
        return twice.mul(rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
                .blend(broadcast(0), x.lt(broadcast(-708)))
                .blend(broadcast(Double.POSITIVE_INFINITY), x.compare(GT, broadcast(710)));
    }

    /** Arguments that are not positive normal numbers are left to the scalar library. */
    static void fastLog(Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, (double[]) batch.array(isRow, v), from);
            LongVector bits = x.reinterpretAsLongs().add(ONE - ROOT_HALF);
            DoubleVector m = bits.and((1L << 52) - 1).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector k = bits.lanewise(LSHR, 52)
                    .add(Double.doubleToRawLongBits(ROUNDING_MAGIC))
                    .reinterpretAsDoubles()
                    .sub(broadcast(ROUNDING_MAGIC + 1023));
            DoubleVector s = m.sub(broadcast(1)).div(m.add(broadcast(1)));
            DoubleVector z = s.mul(s);
            DoubleVector series = horner(fma(broadcast(2.0 / 9), z, broadcast(2.0 / 7)), z, 2.0 / 5, 2.0 / 3, 2);
            DoubleVector log = fma(k, broadcast(LN2_HIGH + LN2_LOW), series.mul(s));
            VectorMask<Double> normal =
                    x.compare(GT, broadcast(Double.MIN_NORMAL)).and(x.lt(broadcast(Double.POSITIVE_INFINITY)));
            x.blend(log, normal).intoArray((double[]) batch.work(v), to);
            if (!normal.allTrue()) {
                scalarLog(normal.toLong(), (double[]) batch.work(v), to);
            }
        }
    }

    private static void scalarLog(long normal, double[] work, int first) {
        for (int lane = 0; lane < LANES; lane++) {
            if ((normal >> lane & 1) == 0) {
                work[first + lane] = StrictMath.log(work[first + lane]);
            }
        }
    }
}
