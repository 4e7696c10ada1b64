package auricle.cell.codegen;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import auricle.cell.codegen.LoopGenerator.Address;
import auricle.cell.expr.Op;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The exponential and the logarithm of a row, to a few units in the last place. Those of the Vector API may round
 * differently before and after the JIT compiles them, so that no run would repeat.
 */
public final class VectorMath {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    public static final int LANES = SPECIES.length();

    /** Where the processor lacks a fused multiply-add, as x86 does before AVX2, Java emulates it very slowly. */
    static final boolean FUSES = LANES >= 4 || "aarch64".equals(System.getProperty("os.arch"));

    /** The high part has 32 bits, so that its product with an exponent is exact. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** Adding this rounds to a whole number, and leaves it in the low bits. */
    static final double ROUNDER = 0x1.8p52;

    private static final long ONE = Double.doubleToLongBits(1);
    private static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));

    private VectorMath() {}

    /** The target is a slot, and may be the source. */
    public static Pass pass(Op function, Address source, Address target) {
        boolean inShelf = source.inShelf();

        if (function != Op.EXP && function != Op.LOG) {
            // Rare in cell models, and so left to the scalar library.
            return (shelf, work, from, to) -> {
                for (int i = 0; i < to - from; i++) {
                    work[target.start(from) + i] =
                            function.apply((inShelf ? shelf : work)[source.start(from) + i], 0, 0, 0);
                }
            };
        }
        return function == Op.EXP
                ? (shelf, work, from, to) ->
                        exp(inShelf ? shelf : work, source.start(from), work, target.start(from), to - from)
                : (shelf, work, from, to) ->
                        log(inShelf ? shelf : work, source.start(from), work, target.start(from), to - from);
    }

    /** The same to 1e-9, for models whose tables are less exact than that. */
    static Pass quickPass(Op function, Address source, Address target) {
        boolean inShelf = source.inShelf();

        return switch (function) {
            case EXP ->
                (shelf, work, from, to) ->
                        quickExp(inShelf ? shelf : work, source.start(from), work, target.start(from), to - from);
            case LOG ->
                (shelf, work, from, to) ->
                        quickLog(inShelf ? shelf : work, source.start(from), work, target.start(from), to - from);
            default -> pass(function, source, target);
        };
    }

    static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
        return FUSES ? a.fma(b, c) : a.mul(b).add(c);
    }

    static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }

    static DoubleVector horner(DoubleVector sum, DoubleVector x, double a, double b, double c) {
        return fma(fma(fma(sum, x, all(a)), x, all(b)), x, all(c));
    }

    /** With x = k ln 2 + r, exp x = 2^k exp r. Results below exp(-708) become 0, since subnormals are slow. */
    private static void exp(double[] source, int from, double[] work, int to, int cells) {
        for (int i = 0; i < cells; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, source, from + i);
            DoubleVector rounded = fma(x, all(1 / (LN2_HIGH + LN2_LOW)), all(ROUNDER + 1022));
            DoubleVector k = rounded.sub(ROUNDER + 1022);
            DoubleVector r = fma(k, all(-LN2_LOW), fma(k, all(-LN2_HIGH), x));
            // 2 exp r times 2^(k - 1), because 2^1024 is no double.
            DoubleVector twice = horner(all(2.0 / 479001600), r, 2.0 / 39916800, 2.0 / 3628800, 2.0 / 362880);
            twice = horner(twice, r, 2.0 / 40320, 2.0 / 5040, 2.0 / 720);
            twice = horner(twice, r, 2.0 / 120, 2.0 / 24, 2.0 / 6);
            twice = horner(twice, r, 1, 2, 2);
            scaled(twice, rounded, x).intoArray(work, to + i);
        }
    }

    /** With x = 2^k m and m within a factor of sqrt 2 of 1, log x = k ln 2 + 2 atanh((m - 1) / (m + 1)). */
    private static void log(double[] source, int from, double[] work, int to, int cells) {
        for (int i = 0; i < cells; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, source, from + i);
            VectorMask<Double> subnormal = x.lt(Double.MIN_NORMAL);
            LongVector bits =
                    x.blend(x.mul(0x1p54), subnormal).reinterpretAsLongs().add(ONE - ROOT_HALF);
            DoubleVector m = bits.and((1L << 52) - 1).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector k = bits.lanewise(LSHR, 52)
                    .add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(ROUNDER + 1023);
            DoubleVector s = m.sub(1).div(m.add(1));
            DoubleVector z = s.mul(s);
            DoubleVector series = horner(all(2.0 / 19), z, 2.0 / 17, 2.0 / 15, 2.0 / 13);
            series = horner(series, z, 2.0 / 11, 2.0 / 9, 2.0 / 7);
            series = horner(series, z, 2.0 / 5, 2.0 / 3, 2);
            DoubleVector log = fma(k.blend(k.sub(54), subnormal), all(LN2_HIGH + LN2_LOW), series.mul(s));
            x.blend(log, x.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NEGATIVE_INFINITY, x.eq(0))
                    .blend(Double.NaN, x.lt(0))
                    .intoArray(work, to + i);
        }
    }

    private static void quickExp(double[] source, int from, double[] work, int to, int cells) {
        for (int i = 0; i < cells; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, source, from + i);
            DoubleVector rounded = fma(x, all(1 / (LN2_HIGH + LN2_LOW)), all(ROUNDER + 1022));
            DoubleVector r = fma(rounded.sub(all(ROUNDER + 1022)), all(-(LN2_HIGH + LN2_LOW)), x);
            DoubleVector twice = horner(fma(all(2.0 / 40320), r, all(2.0 / 5040)), r, 2.0 / 720, 2.0 / 120, 2.0 / 24);
            twice = horner(fma(twice, r, all(2.0 / 6)), r, 1, 2, 2);
            scaled(twice, rounded, x).intoArray(work, to + i);
        }
    }

    private static DoubleVector scaled(DoubleVector twice, DoubleVector rounded, DoubleVector x) {
        return twice.mul(rounded.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
                .blend(all(0), x.lt(all(-708)))
                .blend(all(Double.POSITIVE_INFINITY), x.compare(GT, all(710)));
    }

    /** Arguments that are not positive normal numbers are left to the scalar library. */
    private static void quickLog(double[] source, int from, double[] work, int to, int cells) {
        for (int i = 0; i < cells; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(SPECIES, source, from + i);
            LongVector bits = x.reinterpretAsLongs().add(ONE - ROOT_HALF);
            DoubleVector m = bits.and((1L << 52) - 1).add(ROOT_HALF).reinterpretAsDoubles();
            DoubleVector k = bits.lanewise(LSHR, 52)
                    .add(Double.doubleToRawLongBits(ROUNDER))
                    .reinterpretAsDoubles()
                    .sub(all(ROUNDER + 1023));
            DoubleVector s = m.sub(all(1)).div(m.add(all(1)));
            DoubleVector z = s.mul(s);
            DoubleVector series = horner(fma(all(2.0 / 9), z, all(2.0 / 7)), z, 2.0 / 5, 2.0 / 3, 2);
            DoubleVector log = fma(k, all(LN2_HIGH + LN2_LOW), series.mul(s));
            VectorMask<Double> normal = x.compare(GT, all(Double.MIN_NORMAL)).and(x.lt(all(Double.POSITIVE_INFINITY)));
            x.blend(log, normal).intoArray(work, to + i);
            if (!normal.allTrue()) {
                mend(normal.toLong(), work, to + i);
            }
        }
    }

    private static void mend(long normal, double[] work, int first) {
        for (int lane = 0; lane < LANES; lane++) {
            if ((normal >> lane & 1) == 0) {
                work[first + lane] = StrictMath.log(work[first + lane]);
            }
        }
    }
}
