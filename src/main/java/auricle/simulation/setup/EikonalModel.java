package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.casefile.Purkinje;
import auricle.eikonal.Eikonal;
import auricle.input.Numbers;
import auricle.mesh.ConductionVelocity;
import auricle.monitor.RunLog;
import auricle.purkinje.DelayPmj;
import auricle.purkinje.PmjConduction;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A case's myocardium and network as eikonal media, with the wavefronts that its stimuli and initial voltages start.
 */
public final class EikonalModel {
    private final Eikonal myocardium;
    private final Optional<DelayPmj> junctions;
    private List<PmjConduction> conduction = List.of();

    /** Collective. */
    public EikonalModel(Case problem, Geometry geometry, RunLog log) {
        Domain domain = geometry.domain();
        var velocities = new EikonalVelocities(domain.comm(), log);
        List<Optional<ConductionVelocity>> byTissue =
                problem.tissues().stream().map(velocities::of).toList();
        myocardium = new Eikonal(
                domain.subdomain(),
                element -> domain.isMyocardium(element)
                        ? byTissue.get(domain.materialIndex(element)).orElse(null)
                        : null);
        for (Case.Stimulus stimulus : problem.stimuli()) {
            int[] nodes = geometry.myocardiumIn(stimulus.region(), stimulus.location());
            Arrays.stream(nodes).forEach(node -> myocardium.reach(node, stimulus.start()));
            log.note("Stimulus " + stimulus.name() + ": "
                    + Numbers.counted(domain.comm().total(nodes.length), "node") + " at "
                    + Numbers.brief(stimulus.start()) + " ms");
        }
        double[] thresholds = geometry.thresholds(problem);
        for (Case.Initial initial : problem.initials()) {
            Arrays.stream(geometry.myocardiumIn(initial.region(), initial.location()))
                    .filter(node -> initial.voltage() >= thresholds[node])
                    .forEach(node -> myocardium.reach(node, 0));
        }
        junctions = geometry.conduction().map(system -> junctions(system, velocities.of(system)));
    }

    /** Collective. Finds the first activation of every node. */
    public void solve() {
        junctions.ifPresentOrElse(coupled -> conduction = coupled.solve(), myocardium::solve);
    }

    /** Returns the local activation times (LATs) of the myocardium, with NaN at nodes that no wavefront reached. */
    public double[] activation() {
        return myocardium.map();
    }

    /** Returns the LATs of the Purkinje network, which the case must have. */
    public double[] networkActivation() {
        return junctions.orElseThrow().network().map();
    }

    /** Returns the direction and delay of conduction at each PMJ. */
    public List<PmjConduction> conduction() {
        return conduction;
    }

    /** Warns of settings that need a cell model. They are not errors, since the same case may also be run with one. */
    public static void warnOfUnused(Case problem, RunLog log) {
        Measurements asked = problem.measurements();
        Map<String, Boolean> unused = new TreeMap<>(Map.of(
                "maps other than velocity",
                !EnumSet.of(Measurements.MapKind.ACTIVATION, Measurements.MapKind.VELOCITY)
                        .containsAll(asked.maps()),
                "output.variables",
                !problem.output().variables().isEmpty(),
                "checkpoints",
                problem.checkpoint().every() > 0
                        || problem.checkpoint().startFrom().isPresent(),
                "openCARP's files",
                problem.output().igb().isPresent()
                        || !problem.output().crossings().isEmpty(),
                "prepacing",
                problem.prepacing().isPresent(),
                "later pulses",
                problem.stimuli().stream().anyMatch(stimulus -> stimulus.switches().length > 2)));
        asked.signals().forEach(signal -> unused.put(signal.name(), true));
        unused.values().removeIf(present -> !present);
        if (!unused.isEmpty()) {
            log.warn("The eikonal model gives first activations only. Not used: " + String.join(", ", unused.keySet())
                    + ".");
        }
    }

    private DelayPmj junctions(ConductionSystem system, ConductionVelocity velocity) {
        Eikonal network = new Eikonal(system.subdomain(), _ -> velocity);
        for (int k = 0; k < system.paced().size(); k++) {
            Purkinje.Pacing pacing = system.asked().stimuli().get(k);
            int[] nodes = pacing.region().isPresent()
                    ? system.paced().get(k)
                    : system.network().roots();
            Arrays.stream(nodes).forEach(node -> network.reach(node, pacing.start()));
        }
        Purkinje.Junction junction = system.asked().junction();
        return new DelayPmj(
                system.junctions(), myocardium, network, junction.orthodromicDelay(), junction.antidromicDelay());
    }
}
