package auricle.anatomy;

import auricle.mesh.Vector3;
import auricle.partition.Digest;

/**
 * A seeded random value for each element, from 0 to 1, that depends on nothing but the element's position or number.
 *
 * @param size the width of a patch in mm; at 0 the elements are independent
 */
public record RandomField(long seed, double size) {
    /** Gradient noise vanishes on its lattice, so the lattice is turned and moved off every plane of a box. */
    private static final Vector3[] AXES = {
        new Vector3(2, 3, 6).unit(), new Vector3(3, -6, 2).unit(), new Vector3(6, 2, -3).unit()
    };

    private static final double SHIFT = 0.37;

    /** With gradients of at most 1 on each axis, the noise lies within this of zero. */
    private static final double BOUND = 1.5;

    /** Values are uniform if the elements are independent, and otherwise cluster around a half. */
    public double at(Vector3 centre, long number) {
        return size == 0 ? uniform(hash(hash(seed, 0), number)) : 0.5 + noise(centre.times(1 / size)) / (2 * BOUND);
    }

    /** Evaluates Perlin's gradient noise, with a quintic fade. */
    private double noise(Vector3 point) {
        double sum = 0;
        for (int corner = 0; corner < 8; corner++) {
            long key = hash(seed, 1);
            double weight = 1;
            double[] offset = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                double x = point.dot(AXES[axis]) + SHIFT;
                double knot = Math.floor(x) + ((corner >> axis) & 1);
                offset[axis] = x - knot;
                double t = 1 - Math.abs(offset[axis]);
                weight *= t * t * t * (10 + t * (6 * t - 15));
                key = hash(key, (long) knot);
            }
            for (int axis = 0; axis < 3; axis++) {
                sum += weight * offset[axis] * (2 * uniform(hash(key, axis)) - 1);
            }
        }
        return sum;
    }

    private static long hash(long key, long value) {
        return Digest.mix(Digest.mix(key + 1) ^ value);
    }

    private static double uniform(long bits) {
        return (double) (bits >>> 11) * 0x1p-53;
    }
}
