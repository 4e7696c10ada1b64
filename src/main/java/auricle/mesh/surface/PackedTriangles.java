package auricle.mesh.surface;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;

/** Triangles and lines packed for distance queries, which allocate nothing. A line is a triangle without area. */
final class PackedTriangles {
    /** Three corners, and the unit normal or zero. */
    private static final int WIDTH = 12;

    private final double[] data;

    /** The chosen elements, numbered in this order. */
    PackedTriangles(Mesh mesh, int[] elements) {
        data = new double[Math.multiplyExact(WIDTH, elements.length)];
        for (int facet = 0; facet < elements.length; facet++) {
            int corners = mesh.cornerCount(elements[facet]);
            for (int corner = 0; corner < 3; corner++) {
                mesh.point(mesh.node(elements[facet], Math.min(corner, corners - 1)))
                        .store(data, 4 * facet + corner);
            }
            (corners == 3 ? mesh.normal(elements[facet]).unit() : Vector3.ZERO).store(data, 4 * facet + 3);
        }
    }

    /** A point, and the nearest to it that has been found so far. */
    static final class Search {
        final double x;
        final double y;
        final double z;
        double square = Double.POSITIVE_INFINITY;
        int facet = -1;
        private double towardsX;
        private double towardsY;
        private double towardsZ;

        Search(Vector3 point) {
            x = point.x();
            y = point.y();
            z = point.z();
        }

        Vector3 foot() {
            return new Vector3(x + towardsX, y + towardsY, z + towardsZ);
        }

        private void offer(int on, double dx, double dy, double dz) {
            double tried = dx * dx + dy * dy + dz * dz;
            if (tried < square) {
                square = tried;
                facet = on;
                towardsX = dx;
                towardsY = dy;
                towardsZ = dz;
            }
        }
    }

    /** Outside a triangle, the nearest point is on a side that has the point beyond it. */
    void approach(int facet, Search search) {
        int at = WIDTH * facet;
        double nx = data[at + 9];
        double ny = data[at + 10];
        double nz = data[at + 11];
        double depth = (data[at] - search.x) * nx + (data[at + 1] - search.y) * ny + (data[at + 2] - search.z) * nz;
        if (depth * depth >= search.square) {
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
                double length = sx * sx + sy * sy + sz * sz;
                double share = along <= 0 ? 0 : along >= length ? 1 : along / length;
                search.offer(facet, share * sx - px, share * sy - py, share * sz - pz);
            }
        }
        if (within) {
            search.offer(facet, depth * nx, depth * ny, depth * nz);
        }
    }

    /** Van Oosterom and Strackee (1983). */
    double solidAngle(int facet, Vector3 point) {
        Vector3 a = Vector3.at(data, 4 * facet).minus(point).unit();
        Vector3 b = Vector3.at(data, 4 * facet + 1).minus(point).unit();
        Vector3 c = Vector3.at(data, 4 * facet + 2).minus(point).unit();
        return 2 * Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    }
}
