package auricle.study.tune;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.function.DoubleUnaryOperator;

/**
 * A factor on a conductivity that gives a wanted speed.
 *
 * @param speed what it gives, in mm/ms
 */
public record Tuning(double factor, double speed) {
    private static final double TOLERANCE = 1e-3;
    private static final int MOST_TRIALS = 30;

    /** Of the case's own conductivity, either way. */
    private static final double WIDEST = 1e4;

    /** Speed rises with about the root of the factor. Each trial also narrows a bracket, which takes over near a block. */
    public static Tuning find(DoubleUnaryOperator speedOfFactor, double wanted, SourceLocation location) {
        double low = 1 / WIDEST;
        double high = WIDEST;
        double factor = 1;
        double exponent = 0.5;
        Tuning last = new Tuning(1, 0);
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            Tuning now = new Tuning(factor, speedOfFactor.applyAsDouble(factor));
            if (Math.abs(now.speed / wanted - 1) < TOLERANCE) {
                return now;
            }
            low = now.speed < wanted ? factor : low;
            high = now.speed < wanted ? high : factor;
            if (now.speed > 0 && last.speed > 0) {
                exponent = Math.clamp(Math.log(now.speed / last.speed) / Math.log(now.factor / last.factor), 0.2, 4);
            }
            double next = factor * Math.clamp(Math.pow(wanted / now.speed, 1 / exponent), 1 / 16.0, 16);
            factor = next > low && next < high ? next : Math.sqrt(low * high);
            last = now;
        }
        throw new BadInputException(
                location,
                "no conductivity gives this speed on this mesh and step: the front blocks, or cannot go so fast",
                "Refine the mesh for a slow front, or shorten time.step for a fast one.");
    }
}
