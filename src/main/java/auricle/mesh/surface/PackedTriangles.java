package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;

/** Triangles and lines packed for distance queries, which allocate nothing. A line is a triangle without area. */
final class PackedTriangles {
    /** Each triangle has three corners, and its unit normal or zero. */
    private static final int WIDTH = 12;

    private final double[] data;

    /** Packs the given elements, and numbers them in that order. */
    PackedTriangles(Mesh mesh, int[] elements) {
        data = new double[Math.multiplyExact(WIDTH, elements.length)];
        for (int triangle = 0; triangle < elements.length; triangle++) {
            int corners = mesh.cornerCount(elements[triangle]);
            for (int corner = 0; corner < 3; corner++) {
                mesh.point(mesh.node(elements[triangle], Math.min(corner, corners - 1)))
                        .store(data, 4 * triangle + corner);
            }
            (corners == 3 ? mesh.normal(elements[triangle]).unit() : Vector3.ZERO).store(data, 4 * triangle + 3);
        }
    }

    /** A query point, and the closest point to it found so far. */
    static final class Search {
        final double x;
        final double y;
        final double z;
        double squaredDistance = Double.POSITIVE_INFINITY;
        int triangle = -1;
        private double towardsX;
        private double towardsY;
        private double towardsZ;

        Search(Vector3 point) {
            x = point.x();
            y = point.y();
            z = point.z();
        }

        Vector3 closestPoint() {
            return new Vector3(x + towardsX, y + towardsY, z + towardsZ);
        }

        private void offer(int on, double dx, double dy, double dz) {
            double candidate = dx * dx + dy * dy + dz * dz;
            if (candidate < squaredDistance) {
                squaredDistance = candidate;
                triangle = on;
                towardsX = dx;
                towardsY = dy;
                towardsZ = dz;
            }
        }
    }

    /**
     * Tests one triangle. If the query projects outside it, the closest point is on an edge that the query lies beyond.
     */
    void updateClosest(int triangle, Search search) {
        int at = WIDTH * triangle;
        double nx = data[at + 9];
        double ny = data[at + 10];
        double nz = data[at + 11];
        double depth = (data[at] - search.x) * nx + (data[at + 1] - search.y) * ny + (data[at + 2] - search.z) * nz;
        if (depth * depth >= search.squaredDistance) {
            return;
        }
        boolean within = true;
        for (int from = at + 6, to = at; to < at + 9; from = to, to += 3) {
            double sx = data[to] - data[from];
            double sy = data[to + 1] - data[from + 1];
            double sz = data[to + 2] - data[from + 2];
            double px = search.x - data[from];
            double py = search.y - data[from + 1];
            double pz = search.z - data[from + 2];
            if ((sy * pz - sz * py) * nx + (sz * px - sx * pz) * ny + (sx * py - sy * px) * nz <= 0) {
                within = false;
                double along = px * sx + py * sy + pz * sz;
                double squaredLength = sx * sx + sy * sy + sz * sz;
                double fraction = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
                search.offer(triangle, fraction * sx - px, fraction * sy - py, fraction * sz - pz);
            }
        }
        if (within) {
            search.offer(triangle, depth * nx, depth * ny, depth * nz);
        }
    }

    /** Returns the solid angle that a triangle subtends, after Van Oosterom and Strackee (1983). */
    double solidAngle(int triangle, Vector3 point) {
        Vector3 a = Vector3.at(data, 4 * triangle).minus(point).unit();
        Vector3 b = Vector3.at(data, 4 * triangle + 1).minus(point).unit();
        Vector3 c = Vector3.at(data, 4 * triangle + 2).minus(point).unit();
        return 2 * Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    }
}
