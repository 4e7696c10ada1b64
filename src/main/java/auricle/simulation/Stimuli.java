package auricle.simulation;

import auricle.casefile.Case;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.simulation.Regions.Selection;
import auricle.tissue.Domain;
import auricle.tissue.Numerics;
import auricle.tissue.Stimulus;
import auricle.tissue.Stimulus.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A case's stimuli as currents into nodes. */
final class Stimuli {
    /** Equal electrodes differ by this share when their coordinates are rounded to single precision. */
    private static final double BALANCED = 1e-5;

    private Stimuli() {}

    /** Collective. */
    static List<Stimulus> of(Case problem, Domain domain, Numerics numerics, Regions regions, Observer observer) {
        List<Stimulus> stimuli = new ArrayList<>();
        for (Case.Stimulus given : problem.stimuli()) {
            Kind kind = kind(given);
            Selection region = kind.isTransmembrane()
                    ? regions.select(given.region(), given.place(), domain.muscleCount(), "the muscle")
                    : regions.select(given.region(), given.place(), domain.conductingCount(), "the muscle or bath");
            Stimulus stimulus = Stimulus.of(
                    domain,
                    numerics.mass(),
                    kind,
                    region.nodes(),
                    given.strength(),
                    given.firstStep(),
                    given.endStep());
            if (kind == Kind.EXTRACELLULAR_THROUGH_BOUNDARY
                    && !domain.subdomain().comm().any(stimulus.nodes().length > 0)) {
                throw new BadInputException(
                        given.place(),
                        "the region holds no whole face of the mesh's boundary, so no current per area passes",
                        "Enlarge it over the boundary, or give the strength per volume.");
            }
            double current = domain.subdomain()
                    .comm()
                    .sum(Arrays.stream(stimulus.currents()).sum());
            observer.note("Stimulus " + (stimuli.size() + 1) + ": " + Numbers.counted(region.total(), "node") + ", "
                    + Numbers.rounded(current, 4) + " uA from " + Numbers.brief(given.firstStep() * numerics.step())
                    + " to " + Numbers.brief(given.endStep() * numerics.step()) + " ms");
            if (given.firstStep() >= problem.time().steps()) {
                observer.warn(given.place() + ": this stimulus starts after the run has ended.");
            }
            stimuli.add(stimulus);
        }
        requireBalance(problem, domain, stimuli);
        return stimuli;
    }

    private static Kind kind(Case.Stimulus given) {
        boolean transmembrane = given.kind() == Case.Stimulus.Kind.TRANSMEMBRANE;
        return switch (given.per()) {
            case VOLUME -> transmembrane ? Kind.TRANSMEMBRANE_PER_VOLUME : Kind.EXTRACELLULAR_PER_VOLUME;
            case AREA -> transmembrane ? Kind.TRANSMEMBRANE_PER_AREA : Kind.EXTRACELLULAR_THROUGH_BOUNDARY;
            case CAPACITANCE -> Kind.TRANSMEMBRANE_PER_CAPACITANCE;
        };
    }

    /** With no ground, the current that enters a connected piece must leave it at the same time. */
    private static void requireBalance(Case problem, Domain domain, List<Stimulus> stimuli) {
        int[] electrodes = IntStream.range(0, stimuli.size())
                .filter(s -> !stimuli.get(s).transmembrane())
                .toArray();
        double[][] currents = new double[stimuli.size()][];
        for (int s : electrodes) {
            double[] load = new double[domain.conductingCount()];
            stimuli.get(s).addTo(load);
            currents[s] = domain.pieces().sums(load, 0).clone();
        }
        int[] switches = IntStream.of(electrodes)
                .flatMap(s ->
                        IntStream.of(stimuli.get(s).firstStep(), stimuli.get(s).endStep()))
                .filter(step -> step < problem.time().steps())
                .sorted()
                .distinct()
                .toArray();
        for (int step : switches) {
            int[] acting = IntStream.of(electrodes)
                    .filter(s -> stimuli.get(s).actsOn(step))
                    .toArray();
            for (int piece = 0; piece < domain.pieces().count(); piece++) {
                double in = 0;
                double out = 0;
                int culprit = 0;
                for (int s : acting) {
                    in += Math.max(0, currents[s][piece]);
                    out += Math.max(0, -currents[s][piece]);
                    culprit = currents[s][piece] == 0 ? culprit : s;
                }
                if (Math.abs(in - out) > BALANCED * (in + out)) {
                    throw new BadInputException(
                            problem.stimuli().get(culprit).place(),
                            "the extracellular currents do not balance: from "
                                    + Numbers.brief(step * problem.time().step())
                                    + " ms, " + Numbers.rounded(in, 7) + " uA enter a connected piece of the mesh and "
                                    + Numbers.rounded(out, 7) + " uA leave it",
                            "Add a return electrode on that piece, or scale a strength until the two are equal.");
                }
            }
        }
    }
}
