package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.casefile.Purkinje;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.measure.maps.ActivationMap;
import auricle.measure.maps.Maps;
import auricle.measure.maps.NodalMeasure;
import auricle.partition.SavedState;
import auricle.purkinje.Cable;
import auricle.purkinje.ResistivePmj;
import auricle.simulation.setup.ConductionSystem;
import auricle.store.MeshStore;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Stimulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A conduction system with cells, which a tissue steps as its partner. It follows the run as a measure does. */
public final class ExcitableNetwork implements NodalMeasure {
    private final ConductionSystem system;
    private final Cable cable;
    private final ResistivePmj resistors;
    private final Maps maps = new Maps();
    private final ActivationMap activation;

    /** Collective. */
    public ExcitableNetwork(Case problem, ConductionSystem system, Domain domain, Captures captures) {
        this.system = system;
        Purkinje asked = system.asked();
        double[] thresholds = new double[system.subdomain().ownedCount()];
        Arrays.fill(thresholds, Case.Output.defaultThreshold(asked.cell()));
        activation = maps.follow(new ActivationMap(thresholds.length, thresholds));
        List<Stimulus> stimuli = new ArrayList<>();
        for (Purkinje.Pacing pacing : asked.stimuli()) {
            int[] nodes = system.paced().get(stimuli.size());
            double[] strengths = new double[nodes.length];
            Arrays.fill(strengths, pacing.strength());
            stimuli.add(new Stimulus(Stimulus.Target.MEMBRANE, nodes, strengths, pacing.switches()));
        }
        captures.watch(
                asked.stimuli().stream().map(Purkinje.Pacing::name).toList(),
                stimuli,
                system.subdomain(),
                thresholds,
                maps);
        double dt = problem.time().step();
        int order = problem.time().scheme() == Case.Time.Scheme.BDF1 ? 1 : 2;
        cable = new Cable(system.network().mesh(), system.fibre(), dt, order, stimuli);
        Purkinje.Junction junction = asked.junction();
        var law = new ResistivePmj.Law(
                junction.radius(),
                junction.resistance(),
                junction.gain(),
                junction.coupling() == Purkinje.Coupling.IMPLICIT,
                junction.tolerance(),
                junction.maxIterations());
        resistors = new ResistivePmj(domain, system.network(), system.junctions(), cable, law, dt);
    }

    public ResistivePmj resistors() {
        return resistors;
    }

    public List<ProbeTraces.Column> traces() {
        return ProbeTraces.columns(system.readings().probes(), fields());
    }

    public Recorder frames(MeshStore store, Case problem) {
        return new Frames(
                store,
                ConductionSystem.PREFIX + Frames.NAME,
                problem,
                fields(),
                system.subdomain().ownedCount());
    }

    /** Collective. */
    public Findings.InNetwork findings(MeshStore store, double[] myocardialTimes, int steps) {
        return new Findings.InNetwork(
                system,
                store,
                activation.times(),
                resistors.passages(myocardialTimes, activation.times()),
                new Summary.Iterations(
                        (double) resistors.iterations() / Math.max(1, steps), resistors.mostIterations()));
    }

    /** The voltages are the myocardium's, and are not read. */
    @Override
    public void update(double[] before, double[] after, double time, double step) {
        maps.update(cable.earlierVoltage(), cable.voltage(), time, step);
    }

    @Override
    public void save(SavedState.Writer saved) {
        resistors.checkStates();
        SavedState.Writer own =
                SavedState.undivided(saved, "purkinje/", system.subdomain().ownedCount());
        cable.save(own);
        resistors.save(own);
        maps.save(own);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        SavedState.Reader own = fitting(saved, system.asked().place());
        cable.restore(own, true);
        resistors.restore(own);
        maps.restore(own);
    }

    /** Collective. Takes the voltages and states of another run's network, if it had one. The place names that run. */
    void adopt(SavedState.Reader saved, SourceLocation place) {
        if (saved.has("purkinje/Vm")) {
            cable.restore(fitting(saved, place), false);
        }
    }

    private SavedState.Reader fitting(SavedState.Reader saved, SourceLocation place) {
        SavedState.Reader own = SavedState.undivided(saved, "purkinje/");
        if (system.subdomain().comm().any(!cable.fits(own))) {
            throw new BadInputException(
                    place,
                    "the saved run's Purkinje network has other nodes or cells than this case's",
                    "Give the network the trees, spacing and cell that it had.");
        }
        return own;
    }

    private List<NodalField> fields() {
        return List.of(new NodalField("Vm", "mV", true, node -> cable.voltage()[node]));
    }
}
