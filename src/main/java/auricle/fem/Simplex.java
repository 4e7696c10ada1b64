package auricle.fem;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import java.util.Arrays;

/** A point, line, triangle or tetrahedron in space. */
public record Simplex(Vector3[] corners) {
    /**
     * A simplex is flat to a file's precision if its measure is below this fraction of a cube's on its longest edge.
     */
    private static final double MIN_RELATIVE_MEASURE = 1e-9;

    public static Simplex of(Mesh mesh, int element) {
        Vector3[] corners = new Vector3[mesh.cornerCount(element)];
        for (int corner = 0; corner < corners.length; corner++) {
            corners[corner] = mesh.point(mesh.node(element, corner));
        }
        return new Simplex(corners);
    }

    /** Returns the length, area or volume, or 1 for a point. */
    double measure() {
        return switch (corners.length) {
            case 1 -> 1;
            case 2 -> edge(1).length();
            case 3 -> edge(1).cross(edge(2)).length() / 2;
            default -> Math.abs(edge(1).cross(edge(2)).dot(edge(3))) / 6;
        };
    }

    public double longestEdge() {
        double longest = 0;
        for (int a = 0; a < corners.length; a++) {
            for (int b = 0; b < a; b++) {
                Vector3 edge = corners[a].minus(corners[b]);
                longest = Math.max(longest, edge.dot(edge));
            }
        }
        return Math.sqrt(longest);
    }

    /** Tests whether the simplex has no extent in one of its dimensions, and so has no gradients. */
    public boolean isDegenerate() {
        double edge = longestEdge();
        return measure()
                <= MIN_RELATIVE_MEASURE * edge * (corners.length > 2 ? edge : 1) * (corners.length > 3 ? edge : 1);
    }

    /** Returns the gradient of the linear function that has these values at the corners. */
    public Vector3 gradient(double[] values) {
        Vector3[] gradients = gradients();
        Vector3 sum = Vector3.ZERO;
        for (int corner = 1; corner < corners.length; corner++) {
            sum = sum.plus(gradients[corner].times(values[corner] - values[0]));
        }
        return sum;
    }

    /**
     * Returns the squared length of each edge (1, 0), (2, 0), (2, 1), (3, 0) and so on, in the metric that is the
     * inverse of the tensor's tangent part.
     */
    public double[] squaredEdges(Tensor tensor) {
        // The Gram matrix of the edges from corner 0 is the inverse of that of the gradients, here padded to 3 by 3.
        Vector3[] gradients = gradients();
        double[] dual = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        for (int a = 1; a < corners.length; a++) {
            Vector3 flux = tensor.times(gradients[a]);
            for (int b = 1; b < corners.length; b++) {
                dual[3 * a + b - 4] = flux.dot(gradients[b]);
            }
        }
        double[] gram = new double[9];
        for (int a = 0; a < 3; a++) {
            Vector3.at(dual, (a + 1) % 3).cross(Vector3.at(dual, (a + 2) % 3)).store(gram, a);
        }
        double determinant = Vector3.at(dual, 0).dot(Vector3.at(gram, 0));
        double[] squares = new double[corners.length * (corners.length - 1) / 2];
        for (int a = 0, k = 0; a < corners.length - 1; a++) {
            squares[k++] = gram[4 * a] / determinant;
            for (int b = 0; b < a; b++) {
                squares[k++] = (gram[4 * a] + gram[4 * b] - 2 * gram[3 * a + b]) / determinant;
            }
        }
        return squares;
    }

    /** Returns the largest entry of the element stiffness matrix, scaled to a longest edge and a conductivity of 1. */
    double scaledStiffness() {
        double steepest = 0;
        for (Vector3 gradient : gradients()) {
            steepest = Math.max(steepest, gradient.dot(gradient));
        }
        double edge = longestEdge();
        return measure() * steepest * (corners.length == 2 ? edge : corners.length == 3 ? 1 : 1 / edge);
    }

    /** Projects a vector onto the simplex's line, plane or space. */
    public Vector3 tangentPart(Vector3 v) {
        return tangentPart(v, gradients());
    }

    /** Does the same for a caller that has the {@link #gradients} already. */
    Vector3 tangentPart(Vector3 v, Vector3[] gradients) {
        Vector3 part = Vector3.ZERO;
        for (int corner = 1; corner < corners.length; corner++) {
            part = part.plus(edge(corner).times(gradients[corner].dot(v)));
        }
        return part;
    }

    /** Returns the gradient of each corner's barycentric coordinate. */
    Vector3[] gradients() {
        Vector3[] gradients = new Vector3[corners.length];
        switch (corners.length) {
            case 1 -> {}
            case 2 -> gradients[1] = edge(1).times(1 / edge(1).dot(edge(1)));
            default -> {
                // The gradients are the dual basis of the edges. A triangle's normal stands in for the third edge.
                Vector3 normal = edge(1).cross(edge(2));
                Vector3 third = corners.length == 3 ? normal : edge(3);
                double inverse = 1 / normal.dot(third);
                gradients[1] = edge(2).cross(third).times(inverse);
                gradients[2] = third.cross(edge(1)).times(inverse);
                if (corners.length == 4) {
                    gradients[3] = normal.times(inverse);
                }
            }
        }
        gradients[0] = Vector3.ZERO;
        for (int corner = 1; corner < corners.length; corner++) {
            gradients[0] = gradients[0].minus(gradients[corner]);
        }
        return gradients;
    }

    /** Returns the barycentric coordinates of the simplex's point that is nearest to the target. */
    public double[] nearest(Vector3 target) {
        Vector3[] gradients = gradients();
        double[] projected = new double[corners.length];
        Arrays.setAll(projected, c -> (c == 0 ? 1 : 0) + gradients[c].dot(target.minus(corners[0])));
        double[] best = projected;
        double least = Double.POSITIVE_INFINITY;
        // From outside, the nearest point lies on a facet that faces the target.
        for (int opposite = 0; opposite < corners.length; opposite++) {
            if (projected[opposite] < 0) {
                double[] onFacet = facet(opposite).nearest(target);
                double[] weights = new double[corners.length];
                System.arraycopy(onFacet, 0, weights, 0, opposite);
                System.arraycopy(onFacet, opposite, weights, opposite + 1, onFacet.length - opposite);
                double distance = point(weights).minus(target).length();
                if (distance < least) {
                    least = distance;
                    best = weights;
                }
            }
        }
        return best;
    }

    Vector3 point(double[] barycentric) {
        Vector3 point = Vector3.ZERO;
        for (int corner = 0; corner < corners.length; corner++) {
            point = point.plus(corners[corner].times(barycentric[corner]));
        }
        return point;
    }

    Simplex facet(int opposite) {
        Vector3[] others = new Vector3[corners.length - 1];
        Arrays.setAll(others, corner -> corners[corner < opposite ? corner : corner + 1]);
        return new Simplex(others);
    }

    private Vector3 edge(int corner) {
        return corners[corner].minus(corners[0]);
    }
}
