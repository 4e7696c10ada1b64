package auricle.simulation.velocity;

import auricle.simulation.velocity.DiffusivitySearch.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The diffusivities that give any rates, for one cell on one kind of element. It tabulates log(D / c^2) against
 * log(c / h), which is constant in a continuum and stays smooth up to a block. Every trial of a search is an exact sample
 * of it, so the table grows only where it is asked. A table may hold the difference from that of a similar cell.
 */
final class DiffusivityTable {
    private final PlaneWaves waves;
    private final ElementSizes.Group group;
    private final ScatteredTable samples = new ScatteredTable();
    private final @Nullable DiffusivityTable base;

    /** D / c^2 in a continuum, in ms. */
    private final double resolved;

    /** The group stands for all that share the table. */
    DiffusivityTable(
            PlaneWaves waves, ElementSizes.Group group, double resolvedVelocity, @Nullable DiffusivityTable base) {
        this.waves = waves;
        this.group = group;
        this.base = base;
        resolved = 1 / (resolvedVelocity * resolvedVelocity);
    }

    /** The table that this one differs from, or else this one. */
    DiffusivityTable base() {
        return base == null ? this : base;
    }

    /** D / h^2 on each axis, in 1/ms, for rates in elements per ms. */
    double[] diffusivities(double[] rates) {
        double[] diffusivities = baseline(rates);
        double[] corrections = samples.at(logarithms(rates));
        Arrays.setAll(diffusivities, axis -> diffusivities[axis] * Math.exp(corrections[axis]));
        return diffusivities;
    }

    /** Whether there is a sample within a relative tolerance of the rates. */
    boolean covers(double[] rates, double tolerance) {
        return samples.gap(logarithms(rates)) < tolerance;
    }

    /** Collective. Searches for the rates, and returns the best trial. */
    Trial search(double[] rates, double tolerance) {
        var search = new DiffusivitySearch(
                (axis, diffusivities) -> waves.rate(group, axis, diffusivities, rates[axis], Accuracy.CALIBRATION),
                rates);
        List<Trial> trials = new ArrayList<>();
        Trial best = search.run(diffusivities(rates), tolerance, trials::add);
        // A search that failed has wandered where the rates hardly depend on the diffusivities.
        if (best.error() < Math.max(tolerance, Calibration.WORST)) {
            trials.forEach(this::add);
        }
        return best;
    }

    private void add(Trial trial) {
        double[] corrections = baseline(trial.rates());
        Arrays.setAll(corrections, axis -> Math.log(trial.diffusivities()[axis] / corrections[axis]));
        samples.add(logarithms(trial.rates()), corrections);
    }

    private double[] baseline(double[] rates) {
        return base != null
                ? base.diffusivities(rates)
                : Arrays.stream(rates).map(rate -> resolved * rate * rate).toArray();
    }

    private static double[] logarithms(double[] values) {
        return Arrays.stream(values).map(Math::log).toArray();
    }
}
