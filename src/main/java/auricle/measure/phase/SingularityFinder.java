package auricle.measure.phase;

import auricle.comm.Halo;
import auricle.mesh.Incidence;
import auricle.mesh.Mesh;
import auricle.partition.Subdomain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Finds the triangles about which the phase winds. It looks only where a corner has changed since the last sample. */
public final class SingularityFinder {
    private final Phase phase;
    private final Mesh surface;
    private final Incidence incidence;
    private final Halo halo;
    private final double[] owned;
    private final double[] ghosts;

    /** These triangles held a singularity at the last sample, or may hold one now. */
    private final BitSet candidates = new BitSet();

    /** The surface is this rank's triangles, over the subdomain's nodes. */
    public SingularityFinder(Subdomain subdomain, Mesh surface, Phase phase) {
        this.phase = phase;
        this.surface = surface;
        incidence = Incidence.of(surface);
        halo = subdomain.halo();
        owned = phase.marks();
        ghosts = new double[halo.ghostCount()];
        invalidateAll();
    }

    /** Makes the next sample look at every triangle, as it must after the phase was restored. */
    public void invalidateAll() {
        candidates.set(0, surface.elementCount());
    }

    /** Collective. Updates the phase, and returns this rank's singularities, each at the centre of its triangle. */
    public List<PhaseSingularity> sample(double[] voltage, double time) {
        phase.update(voltage, time, this::invalidate);
        halo.start(owned);
        double[] received = halo.finish();
        for (int ghost = 0; ghost < ghosts.length; ghost++) {
            if (ghosts[ghost] != received[ghost]) {
                ghosts[ghost] = received[ghost];
                invalidate(owned.length + ghost);
            }
        }
        List<PhaseSingularity> found = new ArrayList<>();
        for (int triangle = candidates.nextSetBit(0); triangle >= 0; triangle = candidates.nextSetBit(triangle + 1)) {
            int sign = Phase.turn(mark(triangle, 0), mark(triangle, 1), mark(triangle, 2));
            if (sign == 0) {
                candidates.clear(triangle);
            } else {
                found.add(new PhaseSingularity(
                        sign, surface.centre(triangle), surface.normal(triangle).unit()));
            }
        }
        return found;
    }

    private void invalidate(int node) {
        for (int k = incidence.start(node); k < incidence.end(node); k++) {
            candidates.set(incidence.element(k));
        }
    }

    private double mark(int triangle, int corner) {
        int node = surface.node(triangle, corner);
        return node < owned.length ? owned[node] : ghosts[node - owned.length];
    }
}
