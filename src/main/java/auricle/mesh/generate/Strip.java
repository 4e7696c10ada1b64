package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;

/**
 * A strip of myocardium under a bath, bent into an arc in the plane. Before bending, their interface runs from the
 * origin along x, with the myocardium at negative y. Bending keeps the interface's length, and the fibres follow it.
 * Lengths are in mm.
 *
 * @param curvature of the interface, in 1/mm; positive with the bath inside the bend
 * @param lead the length of myocardium at the start that has {@link #LEAD_TAG}, where a wave can be begun
 */
public record Strip(double length, double thickness, double bath, double curvature, double lead, double spacing) {
    public static final int LEAD_TAG = 3;

    /** Returns the strip before it is bent and moved. */
    public Box box() {
        return new Box(new double[] {length, thickness}, spacing, bath);
    }

    public Mesh mesh() {
        Mesh flat = box().mesh();
        double[] coordinates = new double[3 * flat.nodeCount()];
        for (int node = 0; node < flat.nodeCount(); node++) {
            bent(flat.coordinate(node, 0), flat.coordinate(node, 1) - thickness).store(coordinates, node);
        }
        int[] tags = flat.tags().clone();
        float[] fibres = new float[3 * tags.length];
        float[] sheets = new float[fibres.length];
        for (int element = 0; element < tags.length; element++) {
            // A triangle's first corner is its cell's lowest.
            double middle = flat.coordinate(flat.node(element, 0), 0) + cellLength() / 2;
            double angle = curvature * middle;
            new Vector3(Math.cos(angle), Math.sin(angle), 0).store(fibres, element);
            new Vector3(-Math.sin(angle), Math.cos(angle), 0).store(sheets, element);
            if (tags[element] == Box.TISSUE_TAG && middle < lead) {
                tags[element] = LEAD_TAG;
            }
        }
        return new Mesh(coordinates, flat.starts(), flat.connectivity(), tags, fibres, sheets);
    }

    /**
     * Maps a point of the unbent strip to the bent one. The map follows the mesh's chords, and so stays on its side of
     * the interface.
     */
    public Vector3 point(double x, double y) {
        double before = Math.floor(x / cellLength()) * cellLength();
        double fraction = (x - before) / cellLength();
        return bent(before, y)
                .times(1 - fraction)
                .plus(bent(before + cellLength(), y).times(fraction));
    }

    private double cellLength() {
        return length / (double) (box().planes(0) - 1);
    }

    private Vector3 bent(double x, double y) {
        if (curvature == 0) {
            return new Vector3(x, y, 0);
        }
        double angle = curvature * x;
        // This form of 1 - cos(angle) avoids cancellation in a slight bend.
        double versine = 2 * Math.pow(Math.sin(angle / 2), 2);
        return new Vector3((1 / curvature - y) * Math.sin(angle), versine / curvature + y * Math.cos(angle), 0);
    }
}
