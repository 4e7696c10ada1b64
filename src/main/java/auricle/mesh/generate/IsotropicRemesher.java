package auricle.mesh.generate;

import static auricle.mesh.generate.EditableSurface.NONE;

import auricle.mesh.Vector3;

/**
 * Isotropic remeshing after Botsch and Kobbelt (2004): split long edges, collapse short ones, flip towards six
 * triangles a node, and relax the nodes along the surface.
 */
final class IsotropicRemesher {
    private static final int ROUNDS = 12;
    private static final int FINAL_RELAXATIONS = 4;
    private static final double LONGEST = 4.0 / 3;
    private static final double SHORTEST = 4.0 / 5;

    /** The mean length at which edges settle between those two bounds, as measured. */
    private static final double SETTLED = 0.93;

    /** The least cosine between a new triangle's normal and the surface's. */
    private static final double UPRIGHT = 0.5;

    private final EditableSurface fans;
    private final ImplicitSurface surface;
    private final double spacing;

    private interface EdgeAction {
        void apply(int a, int b);
    }

    private IsotropicRemesher(EditableSurface fans, ImplicitSurface surface, double spacing) {
        this.fans = fans;
        this.surface = surface;
        this.spacing = spacing / SETTLED;
    }

    /** Edits the fans until their edges are close to the spacing. */
    static void remesh(EditableSurface fans, ImplicitSurface surface, double spacing) {
        var remesher = new IsotropicRemesher(fans, surface, spacing);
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
        for (int a = 0, nodes = fans.nodeCount(); a < nodes; a++) {
            int[] fan = fans.fan(a);
            for (int k = 0; k < fan.length; k += 2) {
                if (fans.apex(a, fan[k]) != NONE) {
                    action.apply(a, fan[k]);
                }
            }
        }
    }

    private void split(int a, int b) {
        if (distance(a, b) > LONGEST * spacing) {
            Vector3 halfway = fans.point(a).plus(fans.point(b)).times(0.5);
            int middle = fans.addNode(surface.project(halfway, fans.isRimEdge(a, b)));
            splitSide(a, middle, b);
            splitSide(b, middle, a);
        }
    }

    private void splitSide(int a, int middle, int b) {
        int c = fans.apex(a, b);
        if (c != NONE) {
            fans.remove(a, b, c);
            fans.add(a, middle, c);
            fans.add(middle, b, c);
        }
    }

    /** Merges a into b. */
    private void collapse(int a, int b) {
        if (distance(a, b) < SHORTEST * spacing && canCollapse(a, b)) {
            int[] fan = fans.fan(a);
            for (int k = 0; k < fan.length; k += 2) {
                fans.remove(a, fan[k], fan[k + 1]);
            }
            for (int k = 0; k < fan.length; k += 2) {
                if (fan[k] != b && fan[k + 1] != b) {
                    fans.add(b, fan[k], fan[k + 1]);
                }
            }
        }
    }

    private boolean canCollapse(int a, int b) {
        if (fans.isOnRim(a) && !fans.isRimEdge(a, b)) {
            return false;
        }
        int[] fan = fans.fan(a);
        for (int other : fan) {
            // A common neighbour that is not on one of the edge's own triangles would pinch the surface.
            boolean pinches = other != fans.apex(a, b) && other != fans.apex(b, a) && fans.joins(b, other);
            if (pinches || distance(b, other) > LONGEST * spacing) {
                return false;
            }
        }
        Vector3 up = surface.normal(fans.point(a));
        for (int k = 0; k < fan.length; k += 2) {
            if (fan[k] != b && fan[k + 1] != b && !isUpright(b, fan[k], fan[k + 1], up)) {
                return false;
            }
        }
        return true;
    }

    private void flip(int a, int b) {
        int c = fans.apex(a, b);
        int d = fans.apex(b, a);
        // The sum of the squared excesses changes by 4 + 2 (c + d - a - b).
        if (a > b || d == NONE || excess(a) + excess(b) - excess(c) - excess(d) <= 2 || fans.joins(c, d)) {
            return;
        }
        Vector3 up = surface.normal(fans.point(a));
        if (isUpright(a, d, c, up) && isUpright(b, c, d, up)) {
            fans.remove(a, b, c);
            fans.remove(b, a, d);
            fans.add(a, d, c);
            fans.add(b, c, d);
        }
    }

    /** Moves an inner node to the centre of its fan's area, and a node of a rim midway between its neighbours there. */
    private void relax() {
        for (int node = 0; node < fans.nodeCount(); node++) {
            int[] fan = fans.fan(node);
            boolean onRim = fans.isOnRim(node);
            Vector3 sum = Vector3.ZERO;
            double total = 0;
            for (int k = 0; k < fan.length; k++) {
                double weight = onRim
                        ? fans.isRimEdge(node, fan[k]) ? 1 : 0
                        : fans.normal(node, fan[k & ~1], fan[k | 1]).length();
                sum = sum.plus(fans.point(fan[k]).times(weight));
                total += weight;
            }
            if (total > 0) {
                fans.move(node, surface.project(sum.times(1 / total), onRim));
            }
        }
    }

    /** How many more triangles a node has than in a regular mesh. */
    private int excess(int node) {
        return fans.fan(node).length / 2 - (fans.isOnRim(node) ? 3 : 6);
    }

    private boolean isUpright(int a, int b, int c, Vector3 up) {
        return fans.normal(a, b, c).unit().dot(up) > UPRIGHT;
    }

    private double distance(int a, int b) {
        return fans.point(a).minus(fans.point(b)).length();
    }
}
