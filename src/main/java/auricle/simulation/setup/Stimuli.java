package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.fem.ConnectedComponents;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.monitor.RunLog;
import auricle.simulation.setup.Regions.Selection;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Stimulus;
import auricle.tissue.model.Stimulus.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Converts a case's stimuli to nodal currents and Dirichlet conditions. */
record Stimuli(Case problem, Domain domain, Regions regions, RunLog log) {
    /** Equal electrodes differ by this fraction when their coordinates are rounded to single precision. */
    private static final double BALANCE_TOLERANCE = 1e-5;

    Stimuli(Case problem, Geometry geometry, RunLog log) {
        this(problem, geometry.domain(), geometry.regions(), log);
    }

    /** Collective. */
    List<Stimulus> build() {
        List<Stimulus> stimuli = new ArrayList<>();
        boolean[] dirichlet = new boolean[domain.conductingCount()];
        for (Case.Stimulus given : problem.stimuli()) {
            Target target = switch (given.kind()) {
                case TRANSMEMBRANE -> Target.MEMBRANE;
                case INTRACELLULAR -> Target.INTRACELLULAR;
                case EXTRACELLULAR -> Target.EXTRACELLULAR;
                case VOLTAGE, GROUND -> Target.POTENTIAL;
            };
            Selection region = target.needsMyocardium()
                    ? regions.select(given.region(), given.location(), domain.myocardialCount(), "the myocardium")
                    : regions.select(
                            given.region(), given.location(), domain.conductingCount(), "the myocardium or bath");
            Stimulus stimulus =
                    target == Target.POTENTIAL ? electrode(given, region, dirichlet) : current(given, target, region);
            stimuli.add(stimulus);
            log.note("Stimulus " + given.name() + ": " + Numbers.counted(region.total(), "node") + ", "
                    + describe(given, stimulus));
            if (given.switches().length > 0
                    && given.switches()[0] >= problem.time().steps()) {
                log.warn(given.location() + ": this stimulus starts after the run has ended.");
            }
        }
        requireBalance(stimuli);
        return stimuli;
    }

    private Stimulus electrode(Case.Stimulus given, Selection region, boolean[] dirichlet) {
        Stimulus electrode = Stimulus.potential(domain, region.nodes(), given.strength(), given.switches());
        if (comm().any(IntStream.of(electrode.nodes()).anyMatch(node -> dirichlet[node]))) {
            throw new BadInputException(
                    given.location(),
                    "this electrode shares nodes with an earlier voltage electrode or ground",
                    "Move them apart.");
        }
        IntStream.of(electrode.nodes()).forEach(node -> dirichlet[node] = true);
        return electrode;
    }

    private Stimulus current(Case.Stimulus given, Target target, Selection region) {
        Coefficients membrane = Coefficients.of(domain);
        Coefficient density = switch (given.per()) {
            case VOLUME, REGION, BOUNDARY_AREA -> Coefficient.constant(1);
            case MEMBRANE_AREA -> membrane.surfaceToVolume();
            case CAPACITANCE -> membrane.capacitancePerVolume();
        };
        boolean lumped = problem.model().discretisation().lumpsStimuli();
        Stimulus unit = given.per() == Case.Stimulus.Per.BOUNDARY_AREA
                ? Stimulus.onBoundary(domain, target, region.nodes(), given.switches())
                : Stimulus.inVolume(domain, lumped, target, density, region.nodes(), given.switches());
        if (!comm().any(unit.nodes().length > 0)) {
            throw new BadInputException(
                    given.location(),
                    "the region holds no whole face of the " + (target.needsMyocardium() ? "myocardium" : "mesh")
                            + "'s boundary, so no current per area passes",
                    "Enlarge it over the boundary, or give the strength per volume.");
        }
        return unit.times(given.strength() / (given.per() == Case.Stimulus.Per.REGION ? total(unit) : 1));
    }

    private String describe(Case.Stimulus given, Stimulus stimulus) {
        int[] switches = given.switches();
        if (switches.length == 0) {
            return "grounded";
        }
        String strength = stimulus.target() == Target.POTENTIAL
                ? Numbers.brief(given.strength()) + " mV"
                : Numbers.rounded(total(stimulus), 4) + " uA";
        return strength + (switches.length > 2 ? " in " + switches.length / 2 + " pulses" : "") + " from "
                + time(switches[0]) + " to " + time(switches[switches.length - 1]) + " ms";
    }

    /** With no ground, the current that enters a connected component must leave it at the same time. */
    private void requireBalance(List<Stimulus> stimuli) {
        ConnectedComponents components = domain.components().groundedAt(Stimulus.dirichletNodes(stimuli));
        int[] sources = IntStream.range(0, stimuli.size())
                .filter(s -> stimuli.get(s).target() == Target.INTRACELLULAR
                        || stimuli.get(s).target() == Target.EXTRACELLULAR)
                .toArray();
        double[][] currents = new double[stimuli.size()][];
        for (int s : sources) {
            double[] load = new double[domain.conductingCount()];
            stimuli.get(s).addTo(load);
            currents[s] = components.sums(load, 0).clone();
        }
        int[] switches = IntStream.of(sources)
                .flatMap(s -> IntStream.of(stimuli.get(s).switches()))
                .filter(step -> step < problem.time().steps())
                .sorted()
                .distinct()
                .toArray();
        for (int step : switches) {
            int[] acting = IntStream.of(sources)
                    .filter(s -> stimuli.get(s).actsOn(step))
                    .toArray();
            for (int component = 0; component < components.count(); component++) {
                double in = 0;
                double out = 0;
                int culprit = 0;
                for (int s : acting) {
                    in += Math.max(0, currents[s][component]);
                    out += Math.max(0, -currents[s][component]);
                    culprit = currents[s][component] == 0 ? culprit : s;
                }
                if (!components.isGrounded(component) && Math.abs(in - out) > BALANCE_TOLERANCE * (in + out)) {
                    throw new BadInputException(
                            problem.stimuli().get(culprit).location(),
                            "the injected currents do not balance: from " + time(step) + " ms, "
                                    + Numbers.rounded(in, 7) + " uA enter a connected component of the mesh and "
                                    + Numbers.rounded(out, 7) + " uA leave it",
                            "Add a ground or a return electrode on that component, or give both strengths as equal currents in uA.");
                }
            }
        }
    }

    private double total(Stimulus stimulus) {
        return comm().sum(Arrays.stream(stimulus.values()).sum());
    }

    private String time(int step) {
        return Numbers.brief(step * problem.time().step());
    }

    private Communicator comm() {
        return domain.subdomain().comm();
    }
}
