package auricle.simulation.velocity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Interpolates a smooth map from R^n to R^n between scattered samples, by moving least squares with a linear basis and
 * inverse-distance weights (Lancaster and Salkauskas 1981). Its lengths suit coordinates that are logarithms.
 */
final class ScatteredTable {
    /** Samples that are nearer than this count as equally near. */
    private static final double CORE = 0.02;

    /** A slope is damped where the samples spread over less than this, since it would amplify their noise. */
    private static final double LEAST_SPREAD = 0.004;

    /** Further than this from the nearest sample, the map is constant. */
    private static final double REACH = 0.35;

    private record Sample(double[] point, double[] value) {}

    private final List<Sample> samples = new ArrayList<>();

    void add(double[] point, double[] value) {
        samples.add(new Sample(point.clone(), value.clone()));
    }

    /** The greatest difference of a coordinate from the nearest sample; infinite without samples. */
    double gap(double[] point) {
        return samples.stream()
                .mapToDouble(sample -> distance(sample.point(), point))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns zeros without samples. */
    double[] at(double[] point) {
        int n = point.length;
        if (samples.isEmpty()) {
            return new double[n];
        }
        double[] target = withinReach(point);
        var normal = new DMatrixRMaj(n + 1, n + 1);
        var moments = new DMatrixRMaj(n + 1, n);
        double[] basis = new double[n + 1];
        basis[n] = 1;
        for (Sample sample : samples) {
            double squared = CORE * CORE;
            for (int axis = 0; axis < n; axis++) {
                basis[axis] = sample.point()[axis] - target[axis];
                squared += basis[axis] * basis[axis];
            }
            double weight = 1 / (squared * squared * squared);
            for (int row = 0; row <= n; row++) {
                for (int column = 0; column <= n; column++) {
                    normal.add(row, column, weight * basis[row] * basis[column]);
                }
                for (int column = 0; column < n; column++) {
                    moments.add(row, column, weight * basis[row] * sample.value()[column]);
                }
            }
        }
        for (int axis = 0; axis < n; axis++) {
            normal.add(axis, axis, LEAST_SPREAD * LEAST_SPREAD * normal.get(n, n));
        }
        var fit = new DMatrixRMaj(n + 1, n);
        CommonOps_DDRM.solve(normal, moments, fit);
        return Arrays.copyOfRange(fit.getData(), n * n, n * n + n);
    }

    private double[] withinReach(double[] point) {
        double[] nearest = samples.stream()
                .map(Sample::point)
                .min(Comparator.comparingDouble(other -> distance(other, point)))
                .orElseThrow();
        return IntStream.range(0, point.length)
                .mapToDouble(axis -> Math.clamp(point[axis], nearest[axis] - REACH, nearest[axis] + REACH))
                .toArray();
    }

    private static double distance(double[] a, double[] b) {
        double greatest = 0;
        for (int axis = 0; axis < a.length; axis++) {
            greatest = Math.max(greatest, Math.abs(a[axis] - b[axis]));
        }
        return greatest;
    }
}
