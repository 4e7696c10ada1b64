package auricle.measure.phase;

import auricle.mesh.Vector3;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A phase singularity: the point about which a spiral wave rotates.
 *
 * @param sign the topological charge: 1 if the wave turns anticlockwise as seen from the side of the normal, else -1
 */
public record PhaseSingularity(int sign, Vector3 at, Vector3 normal) {
    public static final int WIDTH = 7;

    public static PhaseSingularity of(double[] numbers, int offset) {
        double[] vectors = Arrays.copyOfRange(numbers, offset + 1, offset + WIDTH);
        return new PhaseSingularity((int) numbers[offset], Vector3.at(vectors, 0), Vector3.at(vectors, 1));
    }

    public DoubleStream numbers() {
        return DoubleStream.of(sign, at.x(), at.y(), at.z(), normal.x(), normal.y(), normal.z());
    }

    /** Returns false for two singularities on opposite faces of a wall. */
    boolean isOnSideOf(PhaseSingularity other) {
        return normal.dot(other.normal) > -0.5;
    }
}
