package auricle.mesh.format;

import auricle.mesh.Vector3;
import auricle.mesh.format.raw.RawMesh;

/** Counts the fibres of a file that are not unit vectors. Zero is the usual mark of a bath, and a run warns of it. */
final class FibreLengths {
    /** Rounding to two decimals changes a unit length by less than this. */
    private static final double TOLERANCE = 0.02;

    private int scaled;
    private int missing;

    void add(Vector3 fibre) {
        double length = fibre.length();
        if (!Double.isFinite(length)) {
            missing++;
        } else if (length > 0 && Math.abs(length - 1) > TOLERANCE) {
            scaled++;
        }
    }

    void note(RawMesh mesh) {
        if (scaled > 0) {
            mesh.note("Fibres of another length, scaled to 1: " + scaled + ".");
        }
        if (missing > 0) {
            mesh.note("Fibres that are missing or not finite, taken as zero: " + missing + ".");
        }
    }
}
