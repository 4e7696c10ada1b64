package auricle.tissue.model;

/**
 * Which equations are solved, and how they are discretised in space.
 *
 * @param bidomain false for the monodomain, which has no extracellular potential
 */
public record Discretisation(boolean bidomain, Mass mass, Currents currents) {
    /** Which mass matrices are lumped. */
    public enum Mass {
        CONSISTENT,
        LUMPED,
        /** Lumped on dV/dt, and consistent on the currents. */
        HALF
    }

    /** Where the ionic current is evaluated. */
    public enum Currents {
        /** Ionic current interpolation (ICI). */
        NODES,
        /** State-variable interpolation (SVI). */
        GAUSS_POINTS
    }

    public boolean lumpsCapacitiveCurrent() {
        return mass != Mass.CONSISTENT;
    }

    /** A current from Gauss points is an integral already, which is divided by the lumped mass to give nodal values. */
    public boolean lumpsIonicCurrent() {
        return mass == Mass.LUMPED || currents == Currents.GAUSS_POINTS;
    }

    /** A stimulus is interpolated as the ionic current is, or beside Gauss points as dV/dt is. */
    public boolean lumpsStimuli() {
        return currents == Currents.GAUSS_POINTS ? lumpsCapacitiveCurrent() : lumpsIonicCurrent();
    }
}
