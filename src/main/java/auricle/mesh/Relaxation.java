package auricle.mesh;

/**
 * The relaxation times in ms of the intra- and extracellular currents in the hyperbolic model. Zero gives Ohm's law.
 */
public record Relaxation(double intracellular, double extracellular) {
    public static final Relaxation NONE = new Relaxation(0, 0);

    /** Returns the monodomain equivalent, where the extracellular conductivity is lambda times the intracellular. */
    public Relaxation combined(double lambda) {
        double time = intracellular + (extracellular - intracellular) / (1 + lambda);
        return new Relaxation(time, time);
    }
}
