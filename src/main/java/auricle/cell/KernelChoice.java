package auricle.cell;

import auricle.cell.ode.Multirate;
import auricle.cell.ode.StepForm;

/**
 * The approximations that a population's kernel makes.
 *
 * @param single whether it computes in single precision
 * @param interval the most steps between two evaluations of a cell, from 1 to {@link Multirate#MAX_INTERVAL}
 * @param fastChange the relative rate of a concentration, per ms, above which its cell is evaluated in every step
 */
public record KernelChoice(boolean single, int interval, double fastChange) {
    public static final KernelChoice EXACT = new KernelChoice(false, 1, 0);

    public boolean isMultirate() {
        return interval > 1;
    }

    StepForm applyTo(StepForm form) {
        return new StepForm(form.order(), form.dt(), form.slopes(), single, isMultirate());
    }

    /** Says it in words. */
    public String describe() {
        return (single ? "single" : "double") + " precision"
                + (isMultirate() ? ", multirate with up to " + interval + " steps" : "");
    }
}
