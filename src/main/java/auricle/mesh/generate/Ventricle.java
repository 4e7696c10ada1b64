package auricle.mesh.generate;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Half an ellipsoidal shell, with its base in the plane z = 0 and its apex below. Fibres lie in the wall's layers, at a
 * helix angle that changes linearly from the endocardium to the epicardium; sheets point through the wall.
 *
 * @param inner the radius and the length of the cavity, in mm
 * @param outer the radius and the length of the epicardium
 * @param helix the angles at the endocardium and the epicardium, in degrees from the circumference towards the base
 */
public record Ventricle(double[] inner, double[] outer, double[] helix, double spacing) {
    private static final int MYOCARDIUM_TAG = 1;
    private static final int ARC_SAMPLES = 4096;

    /**
     * Splits a prism whose base corners ascend, with 3 added for those on top. Neighbours then agree on their
     * diagonals.
     */
    private static final int[][] PRISM = {{0, 1, 2, 5}, {0, 1, 5, 4}, {0, 3, 4, 5}};

    /** The count is estimated from the area of a hemisphere that is stretched to the mid-wall. */
    public long nodeCount() {
        double radius = (inner[0] + outer[0]) / 2;
        double area = 2 * Math.PI * radius * (0.22 * radius + 0.78 * (inner[1] + outer[1]) / 2);
        return (long) ((layers() + 1) * area / (spacing * spacing));
    }

    public Mesh mesh() {
        double[] latitudes = latitudes();
        // Ring 0 is the apex.
        int[] starts = new int[latitudes.length + 1];
        for (int ring = 0; ring < latitudes.length; ring++) {
            double around = Math.PI * (inner[0] + outer[0]) * Math.sin(latitudes[ring]);
            starts[ring + 1] = starts[ring] + (ring == 0 ? 1 : (int) Math.max(5, Math.round(around / spacing)));
        }
        int perLayer = starts[latitudes.length];
        int layers = (int) layers();
        double[] coordinates = new double[3 * perLayer * (layers + 1)];
        for (int layer = 0; layer <= layers; layer++) {
            double radius = inner[0] + (outer[0] - inner[0]) * layer / layers;
            double length = inner[1] + (outer[1] - inner[1]) * layer / layers;
            for (int ring = 0; ring < latitudes.length; ring++) {
                double r = radius * Math.sin(latitudes[ring]);
                double z = ring == latitudes.length - 1 ? 0 : -length * Math.cos(latitudes[ring]);
                for (int node = starts[ring]; node < starts[ring + 1]; node++) {
                    double longitude = 2 * Math.PI * (node - starts[ring]) / (starts[ring + 1] - starts[ring]);
                    new Vector3(r * Math.cos(longitude), r * Math.sin(longitude), z)
                            .store(coordinates, layer * perLayer + node);
                }
            }
        }
        return extruded(coordinates, triangles(starts), perLayer, layers);
    }

    private double layers() {
        return Math.max(1, Math.rint((2 * (outer[0] - inner[0]) + outer[1] - inner[1]) / 3 / spacing));
    }

    /** Returns the latitudes of the rings from the apex, at equal arc lengths along the mid-wall. */
    private double[] latitudes() {
        double step = Math.PI / 2 / ARC_SAMPLES;
        double[] arcs = new double[ARC_SAMPLES + 1];
        for (int k = 0; k < ARC_SAMPLES; k++) {
            double at = (k + 0.5) * step;
            arcs[k + 1] = arcs[k]
                    + step / 2 * Math.hypot((inner[0] + outer[0]) * Math.cos(at), (inner[1] + outer[1]) * Math.sin(at));
        }
        int rings = (int) Math.max(2, Math.round(arcs[ARC_SAMPLES] / spacing));
        double[] latitudes = new double[rings + 1];
        for (int ring = 0, k = 0; ring <= rings; ring++) {
            double arc = arcs[ARC_SAMPLES] * ring / rings;
            while (k < ARC_SAMPLES - 1 && arcs[k + 1] < arc) {
                k++;
            }
            latitudes[ring] = step * (k + (arc - arcs[k]) / (arcs[k + 1] - arcs[k]));
        }
        return latitudes;
    }

    /** Triangulates the band between each ring and the next, facing away from the cavity. */
    private static int[] triangles(int[] starts) {
        IntStream.Builder corners = IntStream.builder();
        for (int ring = 0; ring + 2 < starts.length; ring++) {
            int below = starts[ring + 1] - starts[ring];
            int above = starts[ring + 2] - starts[ring + 1];
            for (int i = ring == 0 ? 1 : 0, j = 0; i < below || j < above; ) {
                corners.add(starts[ring + 1] + j % above).add(starts[ring] + i % below);
                boolean lower = j == above || (i < below && (i + 0.5) * above < (j + 0.5) * below);
                corners.add(lower ? starts[ring] + ++i % below : starts[ring + 1] + ++j % above);
            }
        }
        return corners.build().toArray();
    }

    private Mesh extruded(double[] coordinates, int[] triangles, int perLayer, int layers) {
        int faces = triangles.length / 3;
        int solids = 3 * faces * layers;
        int[] starts = IntStream.rangeClosed(0, solids + 2 * faces)
                .map(element -> 3 * element + Math.min(element, solids))
                .toArray();
        int[] corners = new int[starts[solids + 2 * faces]];
        int[] tags = new int[solids + 2 * faces];
        Mesh mesh =
                new Mesh(coordinates, starts, corners, tags, new float[3 * tags.length], new float[3 * tags.length]);
        for (int face = 0, element = 0; face < faces; face++) {
            int[] base = Arrays.copyOfRange(triangles, 3 * face, 3 * face + 3);
            for (int c = 0; c < 3; c++) {
                corners[starts[solids + face] + c] = base[c];
                corners[starts[solids + faces + face] + c] = base[c] + layers * perLayer;
            }
            tags[solids + face] = WallTags.ENDOCARDIUM;
            tags[solids + faces + face] = WallTags.EPICARDIUM;
            // Sorting keeps the orientation if two of the three edges ascend.
            boolean keepsOrientation = IntStream.range(0, 3)
                            .filter(c -> base[c] < base[(c + 1) % 3])
                            .count()
                    == 2;
            Arrays.sort(base);
            for (int tetrahedron = 0; tetrahedron < 3 * layers; tetrahedron++, element++) {
                double depth = 0;
                for (int c = 0; c < 4; c++) {
                    int corner = PRISM[tetrahedron % 3][keepsOrientation || c > 1 ? c : 1 - c];
                    int layer = tetrahedron / 3 + corner / 3;
                    corners[4 * element + c] = base[corner % 3] + layer * perLayer;
                    depth += layer / (4.0 * layers);
                }
                tags[element] = MYOCARDIUM_TAG;
                assignFibres(mesh, element, depth);
            }
        }
        return mesh;
    }

    private void assignFibres(Mesh mesh, int element, double depth) {
        Vector3 at = mesh.centre(element);
        double radius = inner[0] + depth * (outer[0] - inner[0]);
        double length = inner[1] + depth * (outer[1] - inner[1]);
        Vector3 outward = new Vector3(at.x(), at.y(), at.z() * radius * radius / (length * length)).unit();
        Vector3 around = new Vector3(-at.y(), at.x(), 0).unit();
        double angle = Math.toRadians(helix[0] + depth * (helix[1] - helix[0]));
        around.times(Math.cos(angle))
                .plus(outward.cross(around).times(Math.sin(angle)))
                .store(mesh.fibres(), element);
        outward.store(mesh.sheets(), element);
    }
}
