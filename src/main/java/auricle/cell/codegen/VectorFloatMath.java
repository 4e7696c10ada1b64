package auricle.cell.codegen;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** SIMD exponentials and logarithms in single precision, accurate to a few ulps. See {@link VectorMath}. */
final class VectorFloatMath {
    static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

    /** Adding this rounds to an integer, and leaves that in the low bits of the mantissa. */
    static final float ROUNDING_MAGIC = 0x1.8p23f;

    /** An exponential saturates at this argument, so that its square and that of its reciprocal are normal numbers. */
    static final float MAX_EXPONENT = 43;

    /** The high part has 15 bits, so that its product with an exponent is exact. */
    private static final float LN2_HIGH = 0x1.62e4p-1f;

    private static final float LN2_LOW = 0x1.7f7d1cp-20f;
    private static final int ROOT_HALF = Float.floatToIntBits((float) Math.sqrt(0.5));

    private VectorFloatMath() {}

    /** Computes exp(x) - minus, where minus is 0 or 1. With x = k ln 2 + r, that is 2^k (exp(r) - 1) + (2^k - minus). */
    static void exp(Batch batch, boolean isRow, int from, int to, float minus) {
        for (int v = 0; v < batch.size(); v++) {
            FloatVector given = FloatVector.fromArray(SPECIES, (float[]) batch.array(isRow, v), from);
            FloatVector x = given.blend(broadcast(MAX_EXPONENT), given.compare(GT, broadcast(MAX_EXPONENT)))
                    .blend(broadcast(-MAX_EXPONENT), given.lt(broadcast(-MAX_EXPONENT)));
            FloatVector rounded = fma(x, broadcast(1 / (LN2_HIGH + LN2_LOW)), broadcast(ROUNDING_MAGIC + 127));
            FloatVector k = rounded.sub(broadcast(ROUNDING_MAGIC + 127));
            FloatVector r = fma(k, broadcast(-LN2_LOW), fma(k, broadcast(-LN2_HIGH), x));
            FloatVector series = fma(fma(broadcast(1f / 5040), r, broadcast(1f / 720)), r, broadcast(1f / 120));
            series = fma(fma(fma(series, r, broadcast(1f / 24)), r, broadcast(1f / 6)), r, broadcast(0.5f));
            FloatVector power = rounded.reinterpretAsInts().lanewise(LSHL, 23).reinterpretAsFloats();
            fma(fma(series, r.mul(r), r), power, power.sub(broadcast(minus))).intoArray((float[]) batch.work(v), to);
        }
    }

    /** The method is that of {@link VectorMath}. The logarithm of 0 comes out as -88, whose exponential saturates. */
    static void log(Batch batch, boolean isRow, int from, int to) {
        for (int v = 0; v < batch.size(); v++) {
            FloatVector x = FloatVector.fromArray(SPECIES, (float[]) batch.array(isRow, v), from);
            IntVector bits = x.abs().reinterpretAsInts().sub(ROOT_HALF);
            FloatVector m = bits.and((1 << 23) - 1).add(ROOT_HALF).reinterpretAsFloats();
            FloatVector k = bits.lanewise(ASHR, 23)
                    .add(Float.floatToRawIntBits(ROUNDING_MAGIC))
                    .reinterpretAsFloats()
                    .sub(broadcast(ROUNDING_MAGIC));
            FloatVector s = m.sub(broadcast(1)).div(m.add(broadcast(1)));
            FloatVector z = s.mul(s);
            FloatVector series = fma(fma(broadcast(2f / 7), z, broadcast(2f / 5)), z, broadcast(2f / 3));
            FloatVector log = fma(
                    k,
                    broadcast(LN2_HIGH + LN2_LOW),
                    fma(series, z, broadcast(2)).mul(s));
            broadcast(Float.NaN).blend(log, x.compare(GE, broadcast(0))).intoArray((float[]) batch.work(v), to);
        }
    }

    private static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return VectorMath.HAS_FMA ? a.fma(b, c) : a.mul(b).add(c);
    }

    private static FloatVector broadcast(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }
}
