package auricle.mesh;

/** A conductivity in mS/mm on the axes of an element's fibre, its sheet and their normal. */
public record Conductivity(double along, double across, double normal) {
    public static Conductivity isotropic(double value) {
        return new Conductivity(value, value, value);
    }

    public boolean needsFibres() {
        return along != across || needsSheets();
    }

    public boolean needsSheets() {
        return across != normal;
    }

    /** Multiplies each axis by its own factor. */
    public Conductivity times(Conductivity factors) {
        return new Conductivity(along * factors.along, across * factors.across, normal * factors.normal);
    }

    /** Returns si se / (si + se) on each axis, the monodomain equivalent of the intra- and extracellular spaces. */
    public Conductivity inSeriesWith(Conductivity other) {
        return new Conductivity(series(along, other.along), series(across, other.across), series(normal, other.normal));
    }

    private static double series(double a, double b) {
        return a + b == 0 ? 0 : a * b / (a + b);
    }
}
