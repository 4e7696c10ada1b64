package auricle.mesh;

/** The times in ms with which the currents inside and outside the cells follow their fields. Zero is Ohm's law. */
public record Relaxation(double intracellular, double extracellular) {
    public static final Relaxation NONE = new Relaxation(0, 0);

    /** The monodomain's equivalent, where the conductivity outside is lambda times that inside. */
    public Relaxation combined(double lambda) {
        double time = intracellular + (extracellular - intracellular) / (1 + lambda);
        return new Relaxation(time, time);
    }
}
