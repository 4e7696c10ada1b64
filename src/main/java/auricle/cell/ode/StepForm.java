package auricle.cell.ode;

/**
 * What a cell's step is derived for.
 *
 * @param order 1 or 2; or 0 for the current of the states as they are
 * @param dt in ms
 * @param slopes whether the step also gives the two parts of dI/dt
 * @param single whether it is arranged for single precision: see {@link SinglePrecision}
 * @param multirate whether it may span several steps: see {@link Multirate}
 */
public record StepForm(int order, double dt, boolean slopes, boolean single, boolean multirate) {
    public StepForm {
        if (order < 0 || order > 2 || !(dt > 0 && Double.isFinite(dt)) || (multirate && (order != 1 || slopes))) {
            throw new IllegalArgumentException("cells of order " + order + " with a step of " + dt);
        }
    }

    /** Makes the form for double precision and one step at a time. */
    public StepForm(int order, double dt, boolean slopes) {
        this(order, dt, slopes, false, false);
    }
}
