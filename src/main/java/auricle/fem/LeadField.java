package auricle.fem;

import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Subdomain;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The lead field of an electrode in an unbounded, uniform volume conductor: phi = -1 / (4 pi sigma) times the integral
 * of (sigma_m grad Vm) . grad (1 / r). The electrode is a ball that measures its mean potential, so phi is finite on
 * the myocardium too.
 *
 * @param radius the electrode's radius in mm
 * @param medium the conductivity around the myocardium
 */
public record LeadField(Vector3 electrode, double radius, double medium) {
    /** An element is bisected until it is shorter than this fraction of its distance from the electrode. */
    private static final double MAX_SIZE_RATIO = 0.15;

    /**
     * Returns the coefficient of each owned node's voltage. Elements count with their weight, as in {@link P1Space}.
     */
    public double[] weights(Subdomain subdomain, IntToDoubleFunction weight, IntFunction<Tensor> tensors) {
        Mesh mesh = subdomain.part().mesh();
        double[] weights = new double[subdomain.ownedCount()];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double scale = weight.applyAsDouble(element) / (4 * Math.PI * medium);
            if (scale == 0) {
                continue;
            }
            Simplex simplex = Simplex.of(mesh, element);
            Vector3[] gradients = simplex.gradients();
            Vector3 flux = tensors.apply(element).times(simplex.tangentPart(meanGradient(simplex), gradients));
            scale *= simplex.measure();
            for (int corner = 0; corner < gradients.length; corner++) {
                if (mesh.node(element, corner) < weights.length) {
                    weights[mesh.node(element, corner)] -= scale * flux.dot(gradients[corner]);
                }
            }
        }
        return weights;
    }

    /** Returns the mean of grad (1 / r) over a simplex. Within the ball it falls to zero at the centre. */
    private Vector3 meanGradient(Simplex simplex) {
        Vector3[] corners = simplex.corners();
        Vector3 centre = Vector3.ZERO;
        int from = 0;
        int to = 0;
        double longest = 0;
        for (int a = 0; a < corners.length; a++) {
            centre = centre.plus(corners[a].times(1.0 / corners.length));
            for (int b = 0; b < a; b++) {
                double length = corners[a].minus(corners[b]).length();
                if (length > longest) {
                    longest = length;
                    from = a;
                    to = b;
                }
            }
        }
        Vector3 towards = electrode.minus(centre);
        double distance = Math.max(radius, towards.length());
        if (longest <= MAX_SIZE_RATIO * distance) {
            return towards.times(1 / (distance * distance * distance));
        }
        Vector3[] first = corners.clone();
        Vector3[] second = corners.clone();
        first[from] = corners[from].plus(corners[to]).times(0.5);
        second[to] = first[from];
        return meanGradient(new Simplex(first))
                .plus(meanGradient(new Simplex(second)))
                .times(0.5);
    }
}
