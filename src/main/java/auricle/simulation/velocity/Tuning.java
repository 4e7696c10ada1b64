package auricle.simulation.velocity;

import auricle.casefile.Case;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.simulation.velocity.DiffusivitySearch.Trial;
import auricle.simulation.velocity.ElementSizes.Group;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Factors on a tissue's conductivities that give wanted velocities at the mean size of its elements. Each array has the
 * values along and across the fibres.
 *
 * @param spacings in mm
 * @param velocities those that the factors give, in mm/ms
 */
public record Tuning(double[] spacings, double[] factors, double[] velocities) {
    private static final double TOLERANCE = 1e-3;

    /** Collective. An axis whose wanted velocity is NaN stays as it is. A refusal blames the location. */
    public static Tuning find(
            Case problem, Domain domain, Calibration calibration, int index, double[] wanted, SourceLocation location) {
        int[] axes = new int[problem.tissues().size()];
        Arrays.fill(axes, 2);
        Group group = new ElementSizes(domain)
                .groups(axes).stream()
                        .filter(candidate -> candidate.tissue() == index)
                        .findFirst()
                        .orElseThrow(() ->
                                new BadInputException(location, "the tissue has no elements", "Tune another one."));
        Material.Myocardium tissue = problem.tissues().get(index).myocardium();
        double[] sizes = group.sizes();
        double[] conductivities = group.kind().values(tissue.effectiveConductivity());
        double unit = calibration.unitVelocity(group);
        double[] given = onAxes(axis -> tissue.diffusivity(conductivities[axis]) / (sizes[axis] * sizes[axis]));
        double[] rates = onAxes(axis -> wanted[axis] / sizes[axis]);
        var search = new DiffusivitySearch(
                (axis, trial) -> calibration.waves().rate(group, axis, trial, rates[axis], Accuracy.CALIBRATION),
                rates);
        Trial found = search.run(
                onAxes(axis -> Double.isNaN(rates[axis]) ? given[axis] : Math.pow(rates[axis] / unit, 2)),
                TOLERANCE,
                _ -> {});
        calibration.requireReached(found, rates, group, location);
        return new Tuning(
                sizes,
                onAxes(axis -> Double.isNaN(rates[axis]) ? 1 : found.diffusivities()[axis] / given[axis]),
                onAxes(axis -> found.rates()[axis] * sizes[axis]));
    }

    private static double[] onAxes(IntToDoubleFunction value) {
        return IntStream.range(0, 2).mapToDouble(value).toArray();
    }
}
