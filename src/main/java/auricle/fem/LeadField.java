package auricle.fem;

import auricle.linalg.Vectors;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The lead fields of electrodes in an unbounded, uniform volume conductor: phi = -1 / (4 pi sigma) times the integral
 * of (sigma_m grad Vm) . grad (1 / r). An electrode is a ball that measures its mean potential, so phi is finite on
 * the myocardium too.
 *
 * @param radius the electrodes' radius in mm
 * @param medium the conductivity around the myocardium
 */
public record LeadField(List<Vector3> electrodes, double radius, double medium) {
    /** An element is bisected until it is shorter than this fraction of its distance from the electrode. */
    private static final double MAX_SIZE_RATIO = 0.15;

    /**
     * Returns for each electrode the coefficient of each owned node's voltage, padded to whole vectors. Elements count
     * with their weight, as in {@link P1Space}.
     */
    public double[][] weights(Subdomain subdomain, IntToDoubleFunction weight, IntFunction<Tensor> tensors) {
        Mesh mesh = subdomain.part().mesh();
        double[][] weights = new double[electrodes.size()][Vectors.padded(subdomain.ownedCount())];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element) / (4 * Math.PI * medium);
            if (scale == 0) {
                continue;
            }
            Simplex simplex = Simplex.of(mesh, element);
            Vector3[] dipoles = dipoles(simplex, tensors.apply(element), scale);
            Vector3 centre = centre(simplex);
            double size = simplex.longestEdge();
            for (int k = 0; k < weights.length; k++) {
                Vector3 gradient = meanGradient(electrodes.get(k), simplex, centre, size);
                for (int corner = 0; corner < dipoles.length; corner++) {
                    if (mesh.node(element, corner) < subdomain.ownedCount()) {
                        weights[k][mesh.node(element, corner)] += dipoles[corner].dot(gradient);
                    }
                }
            }
        }
        return weights;
    }

    /** Returns the element's current dipole for a unit voltage at each corner, which all electrodes share. */
    private static Vector3[] dipoles(Simplex simplex, Tensor tensor, double scale) {
        Vector3[] gradients = simplex.gradients();
        Vector3[] dipoles = new Vector3[gradients.length];
        double factor = -scale * simplex.measure();
        for (int corner = 0; corner < dipoles.length; corner++) {
            dipoles[corner] = simplex.tangentPart(tensor.times(gradients[corner]), gradients)
                    .times(factor);
        }
        return dipoles;
    }

    /** Returns the mean of grad (1 / r) over a simplex. Within the ball it falls to zero at the centre. */
    private Vector3 meanGradient(Vector3 electrode, Simplex simplex, Vector3 centre, double longestEdge) {
        Vector3 towards = electrode.minus(centre);
        double distance = Math.max(radius, towards.length());
        return longestEdge <= MAX_SIZE_RATIO * distance
                ? towards.times(1 / (distance * distance * distance))
                : meanOverHalves(electrode, simplex.corners());
    }

    private Vector3 meanOverHalves(Vector3 electrode, Vector3[] corners) {
        int from = 0;
        int to = 0;
        double longest = 0;
        for (int a = 0; a < corners.length; a++) {
            for (int b = 0; b < a; b++) {
                double length = corners[a].minus(corners[b]).length();
                if (length > longest) {
                    longest = length;
                    from = a;
                    to = b;
                }
            }
        }
        Vector3 sum = Vector3.ZERO;
        for (int moved : new int[] {from, to}) {
            Simplex half = new Simplex(corners.clone());
            half.corners()[moved] = corners[from].plus(corners[to]).times(0.5);
            sum = sum.plus(meanGradient(electrode, half, centre(half), half.longestEdge()));
        }
        return sum.times(0.5);
    }

    private static Vector3 centre(Simplex simplex) {
        Vector3 centre = Vector3.ZERO;
        for (Vector3 corner : simplex.corners()) {
            centre = centre.plus(corner.times(1.0 / simplex.corners().length));
        }
        return centre;
    }
}
