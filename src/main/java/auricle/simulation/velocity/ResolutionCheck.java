package auricle.simulation.velocity;

import static java.util.Objects.requireNonNull;

import auricle.casefile.Case;
import auricle.cell.model.CellModel;
import auricle.input.Numbers;
import auricle.mesh.Relaxation;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.RunLog;
import auricle.monitor.Summary;
import auricle.simulation.velocity.ElementSizes.Group;
import auricle.simulation.velocity.TissueVelocity.Axis;
import auricle.tissue.model.Material;
import auricle.tissue.time.CableVelocity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tells before a run which conduction velocities its mesh and step give, beside those of a continuum. */
public final class ResolutionCheck implements Monitor {
    private static final String ENTRY = "conduction_velocities";

    public static final Outputs OUTPUTS = Outputs.of().withEntry(ENTRY, List.of());

    /** A greater relative difference from the resolved velocity gets a warning. */
    private static final double NOTABLE = 0.05;

    /** So many tissues get strips of their own, and so many a line in the log. */
    private static final int MOST_MEASURED = 16;

    private static final int MOST_PRINTED = 24;

    /** In the logarithm of D / h^2: how far a measurement serves other tissues, before and after that many. */
    private static final double NEAR = 0.03;

    private static final double FAR = 0.35;

    private record Family(ElementKind kind, Relaxation relaxation, CellModel cell) {}

    private final Case problem;
    private final Calibration calibration;
    private final RunLog log;

    /** For the tissues of one cell, log(c / sqrt(D)) against log(D / h^2). */
    private final Map<Family, ScatteredTable> tables = new HashMap<>();

    private final List<TissueVelocity> results = new ArrayList<>();
    private int measured;

    private ResolutionCheck(Case problem, Calibration calibration, RunLog log) {
        this.problem = problem;
        this.calibration = calibration;
        this.log = log;
    }

    /** Collective. Logs the velocities, and returns the monitor that adds them to the summary. */
    public static Monitor report(Case problem, Calibration calibration, RunLog log) {
        var check = new ResolutionCheck(problem, calibration, log);
        calibration.mainGroups().forEach(check::add);
        return check.describe();
    }

    @Override
    public void summarise(Summary summary) {
        summary.put(ENTRY, results);
    }

    private void add(Group group) {
        Material.Myocardium tissue = problem.tissues().get(group.tissue()).myocardium();
        boolean calibrated = calibration.isCalibrated(group);
        double[] conductivities = calibrated
                ? calibration.conductivities(group, group.sizes())
                : group.kind().values(tissue.effectiveConductivity());
        if (Arrays.stream(conductivities).allMatch(value -> value == 0)
                || calibration.waves().typicalFront(tissue.cell()).isEmpty()) {
            return;
        }
        Optional<double[]> velocities =
                calibrated ? Optional.of(calibration.velocities(group)) : velocities(group, tissue, conductivities);
        // The resolved wavefront is that of the parabolic equation.
        Optional<CableVelocity.Wavefront> front = calibration
                .waves()
                .resolved(tissue.cell())
                .filter(_ -> tissue.relaxation().equals(Relaxation.NONE));
        velocities.ifPresent(found -> results.add(TissueVelocity.of(
                group.tissue(),
                calibrated,
                IntStream.range(0, shownAxes(group))
                        .mapToObj(axis -> new Axis(
                                group.sizes()[axis],
                                conductivities[axis],
                                found[axis],
                                front.map(unit -> unit.velocity() * Math.sqrt(tissue.diffusivity(conductivities[axis])))
                                        .orElse(null)))
                        .toList())));
    }

    private static int shownAxes(Group group) {
        return group.kind().dimension() == 1 ? 1 : group.kind().axes();
    }

    /** Returns nothing once too many tissues that are unlike this one have been measured. */
    private Optional<double[]> velocities(Group group, Material.Myocardium tissue, double[] conductivities) {
        double[] sizes = group.sizes();
        double[] diffusivities = new double[sizes.length];
        Arrays.setAll(diffusivities, axis -> tissue.diffusivity(conductivities[axis]) / (sizes[axis] * sizes[axis]));
        double[] point = Arrays.stream(diffusivities).map(Math::log).toArray();
        ScatteredTable table = tables.computeIfAbsent(
                new Family(group.kind(), tissue.relaxation(), tissue.cell()), _ -> new ScatteredTable());
        double[] values = new double[sizes.length];
        if (table.gap(point) < (measured < MOST_MEASURED ? NEAR : FAR)) {
            values = table.at(point);
        } else if (measured++ < MOST_MEASURED) {
            double unit = calibration.unitVelocity(group);
            for (int axis = 0; axis < shownAxes(group); axis++) {
                double root = Math.sqrt(diffusivities[axis]);
                values[axis] = root == 0
                        ? Double.NEGATIVE_INFINITY
                        : Math.log(calibration.waves().rate(group, axis, diffusivities, unit * root, Accuracy.CHECK)
                                / root);
            }
            if (DoubleStream.concat(Arrays.stream(values), Arrays.stream(point)).allMatch(Double::isFinite)) {
                table.add(point, values);
            }
        } else {
            return Optional.empty();
        }
        double[] velocities = new double[sizes.length];
        for (int axis = 0; axis < sizes.length; axis++) {
            velocities[axis] = Math.exp(values[axis] + point[axis] / 2) * sizes[axis];
        }
        return Optional.of(velocities);
    }

    private Monitor describe() {
        results.stream().limit(MOST_PRINTED).forEach(result -> {
            log.note(line(result));
            if (result.calibrated() && result.axes().stream().anyMatch(ResolutionCheck::isLocked)) {
                log.warn(
                        problem.tissues().get(result.tissue()).location()
                                + ": the velocity on one axis is owed more to the mesh's error than to its conductivity, so it will be uneven. Refine the mesh.");
            }
            faults(result)
                    .ifPresent(
                            faults -> log.warn(
                                    problem.tissues().get(result.tissue()).location()
                                            + ": on this mesh and at this step, " + faults
                                            + ". Refine the mesh or shorten time.step, or give conduction_velocity, which makes up for both."));
        });
        if (results.size() > MOST_PRINTED) {
            long off = results.stream()
                    .skip(MOST_PRINTED)
                    .filter(result -> faults(result).isPresent())
                    .count();
            log.note("The summary has the velocities of "
                    + Numbers.counted(results.size() - MOST_PRINTED, "more tissue"));
            if (off > 0) {
                log.warn("The velocity is over 5% from the resolved one in " + Numbers.counted(off, "more tissue")
                        + ".");
            }
        }
        if (measured > MOST_MEASURED) {
            log.note("Conduction velocity not measured, to save time: "
                    + Numbers.counted(measured - MOST_MEASURED, "tissue"));
        }
        return this;
    }

    /** Tells whether the conductivity of the other axes drives most of the wave, through the elements' shape. */
    private static boolean isLocked(Axis axis) {
        Double resolved = axis.resolved();
        return resolved != null && resolved < axis.velocity() / 2;
    }

    private static String line(TissueVelocity result) {
        List<Axis> axes = result.axes();
        List<String> names = axes.size() == 1
                ? List.of(" mm/ms")
                : List.of(" mm/ms along the fibres", " across", " normal to the sheets");
        return "Tissue " + (result.tissue() + 1) + ": conduction velocity "
                + IntStream.range(0, axes.size())
                        .mapToObj(axis -> Numbers.rounded(axes.get(axis).velocity(), 3) + names.get(axis))
                        .collect(Collectors.joining(" and "))
                + " on this mesh"
                + (result.calibrated()
                        ? ", with conductivities found of " + listed(axes, Axis::conductivity) + " S/m"
                        : "")
                + (result.along().resolved() == null
                        ? ""
                        : "; " + listed(axes, axis -> requireNonNull(axis.resolved())) + " when resolved")
                + "; nodes are "
                + Numbers.rounded(
                        axes.stream().mapToDouble(Axis::spacing).average().orElseThrow(), 2) + " mm apart";
    }

    private static String listed(List<Axis> axes, ToDoubleFunction<Axis> value) {
        return axes.stream()
                .map(axis -> Numbers.rounded(value.applyAsDouble(axis), 3))
                .collect(Collectors.joining(" and "));
    }

    private static Optional<String> faults(TissueVelocity result) {
        List<Axis> axes = result.axes();
        List<String> faults = new ArrayList<>();
        for (int k = 0; k < axes.size() && !result.calibrated(); k++) {
            Axis axis = axes.get(k);
            String wave = "a wave" + (axes.size() > 1 ? " " + TissueVelocity.AXIS_NAMES.get(k) : "");
            Double resolved = axis.resolved();
            if (axis.velocity() == 0 && axis.conductivity() > 0) {
                faults.add(wave + " blocks");
            } else if (resolved != null && Math.abs(axis.velocity() - resolved) > NOTABLE * resolved) {
                double excess = axis.velocity() / resolved - 1;
                faults.add(wave + " is " + Numbers.rounded(100 * Math.abs(excess), 2) + "% "
                        + (excess > 0 ? "faster" : "slower") + " than when resolved");
            }
        }
        return faults.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", faults));
    }
}
