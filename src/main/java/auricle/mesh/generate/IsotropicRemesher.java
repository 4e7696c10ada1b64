package auricle.mesh.generate;

import static auricle.mesh.generate.EditableSurface.NONE;

import auricle.mesh.Vector3;

/**
 * Isotropic remeshing after Botsch and Kobbelt (2004): split long edges, collapse short ones, flip edges towards a
 * valence of six, and relax the nodes along the surface.
 */
final class IsotropicRemesher {
    private static final int ROUNDS = 12;
    private static final int FINAL_RELAXATIONS = 4;
    private static final double LONGEST = 4.0 / 3;
    private static final double SHORTEST = 4.0 / 5;

    /** The mean length at which edges settle between those two bounds, as measured. */
    private static final double MEAN_LENGTH = 0.93;

    /** The least cosine between a new triangle's normal and the surface's. */
    private static final double MIN_NORMAL_COSINE = 0.5;

    private final EditableSurface mesh;
    private final ImplicitSurface surface;
    private final double spacing;

    private interface EdgeAction {
        void apply(int a, int b);
    }

    private IsotropicRemesher(EditableSurface mesh, ImplicitSurface surface, double spacing) {
        this.mesh = mesh;
        this.surface = surface;
        this.spacing = spacing / MEAN_LENGTH;
    }

    /** Edits the mesh until its edges are close to the spacing. */
    static void remesh(EditableSurface mesh, ImplicitSurface surface, double spacing) {
        var remesher = new IsotropicRemesher(mesh, surface, spacing);
        for (int round = 0; round < ROUNDS; round++) {
            remesher.eachEdge(remesher::split);
            remesher.eachEdge(remesher::collapse);
            remesher.eachEdge(remesher::flip);
            remesher.relax();
        }
        for (int round = 0; round < FINAL_RELAXATIONS; round++) {
            remesher.relax();
        }
    }

    /** Visits each edge from a to b that has a triangle on its left, and so an inner edge twice. */
    private void eachEdge(EdgeAction action) {
        for (int a = 0, nodes = mesh.nodeCount(); a < nodes; a++) {
            int[] fan = mesh.fan(a);
            for (int k = 0; k < fan.length; k += 2) {
                if (mesh.opposite(a, fan[k]) != NONE) {
                    action.apply(a, fan[k]);
                }
            }
        }
    }

    private void split(int a, int b) {
        if (distance(a, b) > LONGEST * spacing) {
            Vector3 halfway = mesh.point(a).plus(mesh.point(b)).times(0.5);
            int middle = mesh.addNode(surface.project(halfway, mesh.isBoundaryEdge(a, b)));
            splitSide(a, middle, b);
            splitSide(b, middle, a);
        }
    }

    private void splitSide(int a, int middle, int b) {
        int c = mesh.opposite(a, b);
        if (c != NONE) {
            mesh.remove(a, b, c);
            mesh.add(a, middle, c);
            mesh.add(middle, b, c);
        }
    }

    /** Collapses a short edge by merging a into b. */
    private void collapse(int a, int b) {
        if (distance(a, b) < SHORTEST * spacing && canCollapse(a, b)) {
            int[] fan = mesh.fan(a);
            for (int k = 0; k < fan.length; k += 2) {
                mesh.remove(a, fan[k], fan[k + 1]);
            }
            for (int k = 0; k < fan.length; k += 2) {
                if (fan[k] != b && fan[k + 1] != b) {
                    mesh.add(b, fan[k], fan[k + 1]);
                }
            }
        }
    }

    private boolean canCollapse(int a, int b) {
        if (mesh.isOnBoundary(a) && !mesh.isBoundaryEdge(a, b)) {
            return false;
        }
        int[] fan = mesh.fan(a);
        for (int other : fan) {
            // A common neighbour that is not on one of the edge's own triangles would pinch the surface.
            boolean breaksLinkCondition =
                    other != mesh.opposite(a, b) && other != mesh.opposite(b, a) && mesh.hasEdge(b, other);
            if (breaksLinkCondition || distance(b, other) > LONGEST * spacing) {
                return false;
            }
        }
        Vector3 normal = surface.normal(mesh.point(a));
        for (int k = 0; k < fan.length; k += 2) {
            if (fan[k] != b && fan[k + 1] != b && !facesAlong(b, fan[k], fan[k + 1], normal)) {
                return false;
            }
        }
        return true;
    }

    private void flip(int a, int b) {
        int c = mesh.opposite(a, b);
        int d = mesh.opposite(b, a);
        // The sum of the squared excesses changes by 4 + 2 (c + d - a - b).
        if (a > b
                || d == NONE
                || valenceExcess(a) + valenceExcess(b) - valenceExcess(c) - valenceExcess(d) <= 2
                || mesh.hasEdge(c, d)) {
            return;
        }
        Vector3 normal = surface.normal(mesh.point(a));
        if (facesAlong(a, d, c, normal) && facesAlong(b, c, d, normal)) {
            mesh.remove(a, b, c);
            mesh.remove(b, a, d);
            mesh.add(a, d, c);
            mesh.add(b, c, d);
        }
    }

    /**
     * Moves an interior node to the centroid of its fan, and a boundary node midway between its boundary neighbours.
     */
    private void relax() {
        for (int node = 0; node < mesh.nodeCount(); node++) {
            int[] fan = mesh.fan(node);
            boolean onBoundary = mesh.isOnBoundary(node);
            Vector3 sum = Vector3.ZERO;
            double total = 0;
            for (int k = 0; k < fan.length; k++) {
                double weight = onBoundary
                        ? mesh.isBoundaryEdge(node, fan[k]) ? 1 : 0
                        : mesh.normal(node, fan[k & ~1], fan[k | 1]).length();
                sum = sum.plus(mesh.point(fan[k]).times(weight));
                total += weight;
            }
            if (total > 0) {
                mesh.move(node, surface.project(sum.times(1 / total), onBoundary));
            }
        }
    }

    /** Returns how many more triangles a node has than in a regular mesh. */
    private int valenceExcess(int node) {
        return mesh.fan(node).length / 2 - (mesh.isOnBoundary(node) ? 3 : 6);
    }

    private boolean facesAlong(int a, int b, int c, Vector3 normal) {
        return mesh.normal(a, b, c).unit().dot(normal) > MIN_NORMAL_COSINE;
    }

    private double distance(int a, int b) {
        return mesh.point(a).minus(mesh.point(b)).length();
    }
}
