package auricle.cell;

import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.StepForm;
import auricle.input.DiskCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses a model's approximations by a trial: one cell beats with each candidate, from the fastest down, until one
 * stays close to the interpreted step in double precision. The trial is deterministic, so all ranks agree.
 */
public final class TrialBeat {
    /** The longest time between two evaluations of a cell, in ms. */
    private static final double MAX_INTERVAL = 0.4;

    /** The candidates for {@link KernelChoice#fastChange}. */
    private static final double[] FAST_CHANGES = {0.05, 0.01, 0.002};

    private static final int MAX_VARIANTS = 3;

    /** The trial lasts so many ms, or steps if those are fewer. */
    private static final double DURATION = 600;

    private static final int MAX_STEPS = 60_000;

    /** The stimulus, in amplitudes per ms, lasts until the reference has risen halfway, or for so many ms. */
    private static final double STIMULUS = 0.15;

    private static final double MAX_STIMULUS_DURATION = 10;

    /** The relative errors allowed. They are about half of what a run may have, because one cell is not a tissue. */
    private static final double ACTIVATION_ERROR = 0.002;

    private static final double DURATION_ERROR = 0.0025;

    /** The root mean square of the voltage's error, in amplitudes. */
    private static final double VOLTAGE_ERROR = 0.003;

    /** A concentration that stays within this fraction of its start may end with the relative error {@link #DRIFT}. */
    private static final double SLOW_STATE = 0.02;

    private static final double DRIFT = 7e-6;

    /** A beat, with each state's greatest relative distance from its start, and its last value. */
    private record Beat(double[] voltage, int stimulusSteps, double[] excursions, double[] states) {}

    private final ModelVariants variants;
    private final StepForm form;
    private final List<Integer> accumulating;
    private final Map<Integer, Beat> references = new HashMap<>();

    private TrialBeat(ModelVariants variants, StepForm form) {
        this.variants = variants;
        this.form = form;
        accumulating = OdeScheme.accumulatingStates(variants, form.dt());
    }

    /** Returns the fastest choice that the options allow and that passes. A precision that they name is not tried. */
    public static KernelChoice choose(ModelVariants variants, StepForm form, CellOptions options) {
        List<KernelChoice> candidates = candidates(form, options);
        if (candidates.size() == 1) {
            return candidates.getFirst();
        }
        String models = variants.models().stream()
                .map(CellModel::definition)
                .map(DiskCache::digest)
                .collect(Collectors.joining());
        String key = List.of(DiskCache.digest(models), variants.rowParameters(), form, options)
                .toString();
        double[] chosen = DiskCache.numbers("trial", key, () -> {
            var trial = new TrialBeat(variants, form);
            int candidate = 0;
            while (candidate < candidates.size() - 1 && !trial.passes(candidates.get(candidate))) {
                candidate++;
            }
            return new double[] {candidate};
        });
        return candidates.get((int) chosen[0]);
    }

    /** The last candidate needs no trial. */
    private static List<KernelChoice> candidates(StepForm form, CellOptions options) {
        // The trial does not check the slopes.
        List<Boolean> precisions = switch (options.precision()) {
            case AUTO -> form.slopes() ? List.of(false) : List.of(true, false);
            case SINGLE -> List.of(true);
            case DOUBLE -> List.of(false);
        };
        int longest = options.multirate() && form.order() == 1 && !form.slopes()
                ? (int) Math.min(Multirate.MAX_INTERVAL, MAX_INTERVAL / form.dt() + 1e-6)
                : 1;
        List<KernelChoice> candidates = new ArrayList<>();
        for (boolean single : precisions) {
            for (int interval = longest; interval > 1; interval--) {
                for (double fastChange : FAST_CHANGES) {
                    candidates.add(new KernelChoice(single, interval, fastChange));
                }
            }
            candidates.add(new KernelChoice(single, 1, 0));
        }
        return candidates;
    }

    private boolean passes(KernelChoice choice) {
        return variants.extremes().stream().limit(MAX_VARIANTS).allMatch(variant -> {
            int[] cell = {variant};
            CellModel model = variants.models().get(variant);
            Beat reference = references.computeIfAbsent(
                    variant, _ -> beat(CellPopulation.interpreted(variants, cell, form), model, -1));
            return agree(
                    reference,
                    beat(new CellPopulation(variants, cell, form, choice), model, reference.stimulusSteps()));
        });
    }

    /** Runs a beat with forward Euler for the voltage. If the steps of the stimulus are negative, it finds them. */
    private Beat beat(CellPopulation cell, CellModel model, int stimulusSteps) {
        double dt = form.dt();
        double amplitude = model.peakVoltage() - model.restingVoltage();
        double[] trace = new double[(int) Math.min(MAX_STEPS, DURATION / dt) + 2];
        double[] voltage = {model.initialVoltage()};
        double[] current = new double[1];
        double[] initial = states(cell);
        double[] excursions = new double[initial.length];
        int stimulated = stimulusSteps;
        for (int step = 0; step < trace.length; step++) {
            trace[step] = (voltage[0] - model.restingVoltage()) / amplitude;
            if (stimulated < 0 && (trace[step] > 0.5 || step * dt > MAX_STIMULUS_DURATION)) {
                stimulated = step;
            }
            cell.setStep(step);
            cell.step(voltage, current);
            voltage[0] += dt * ((stimulated < 0 || step < stimulated ? STIMULUS * amplitude : 0) - current[0]);
            for (int s = 0; step % 16 == 0 && s < initial.length; s++) {
                excursions[s] = Math.max(excursions[s], Math.abs(cell.state(s, 0) / initial[s] - 1));
            }
        }
        return new Beat(trace, stimulated < 0 ? trace.length : stimulated, excursions, states(cell));
    }

    private static double[] states(CellPopulation cell) {
        return IntStream.range(0, cell.stateCount())
                .mapToDouble(s -> cell.state(s, 0))
                .toArray();
    }

    /** An error that is NaN fails each comparison. */
    private boolean agree(Beat reference, Beat beat) {
        double[] expected = reference.voltage();
        double[] actual = beat.voltage();
        double squares = IntStream.range(0, expected.length)
                .mapToDouble(n -> (actual[n] - expected[n]) * (actual[n] - expected[n]))
                .sum();
        double drift = accumulating.stream()
                .filter(s -> reference.excursions()[s] < SLOW_STATE)
                .mapToDouble(s -> Math.abs(beat.states()[s] / reference.states()[s] - 1))
                .reduce(0, Math::max);
        double level = 0.1 * Arrays.stream(expected).max().orElseThrow();
        double activation = Math.abs(crossing(actual, 0.5, 1) / crossing(expected, 0.5, 1) - 1);
        double duration = Math.abs(crossing(actual, level, -1) / crossing(expected, level, -1) - 1);
        return activation < ACTIVATION_ERROR
                && duration < DURATION_ERROR
                && Math.sqrt(squares / expected.length) < VOLTAGE_ERROR
                && drift < DRIFT;
    }

    /** Returns the step of the first crossing of a level in a direction, or the length of the trace. */
    private static double crossing(double[] trace, double level, int direction) {
        for (int n = 0; n + 1 < trace.length; n++) {
            if (direction * (trace[n] - level) < 0 && direction * (trace[n + 1] - level) >= 0) {
                return n + (level - trace[n]) / (trace[n + 1] - trace[n]);
            }
        }
        return trace.length;
    }
}
