package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.casefile.Measurements.MapKind;
import auricle.casefile.Purkinje;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import auricle.measure.Signal;
import auricle.measure.maps.ActivatedFraction;
import auricle.measure.maps.ActivationMap;
import auricle.measure.maps.Beats;
import auricle.measure.maps.ConductionVelocityMap;
import auricle.measure.maps.DominantFrequency;
import auricle.measure.maps.RepolarisationMap;
import auricle.measure.phase.MappedSurface;
import auricle.measure.phase.Phase;
import auricle.measure.phase.Rotors;
import auricle.monitor.Monitor;
import auricle.monitor.Monitors;
import auricle.monitor.RunLog;
import auricle.partition.Subdomain;
import auricle.purkinje.PmjConduction;
import auricle.purkinje.ResistivePmj;
import auricle.simulation.setup.ConductionSystem;
import auricle.simulation.setup.EikonalModel;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.ProbeLocator;
import auricle.simulation.setup.Sources;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the monitors that a case asks for, in the order in which they must be called. Every method is collective. */
public final class Measures {
    /**
     * A node whose voltage varies by less than this fraction of the action potential's amplitude has no dominant
     * frequency.
     */
    private static final double MIN_AMPLITUDE = 0.1;

    private final Case problem;
    private final Measurements asked;
    private final Geometry geometry;
    private final Domain domain;
    private final Subdomain subdomain;
    private final RunLog log;
    private final StoredMesh mesh;
    private final List<Monitor> monitors = new ArrayList<>();
    private final List<Supplier<ActivatedFraction>> fractions = new ArrayList<>();
    private @Nullable Monitor all;

    private Measures(Case problem, Geometry geometry, RunLog log) {
        this.problem = problem;
        this.geometry = geometry;
        this.log = log;
        asked = problem.measurements();
        domain = geometry.domain();
        subdomain = domain.subdomain();
        mesh = new StoredMesh(subdomain, "");
        monitors.add(mesh);
    }

    /** Returns the monitors of a time-stepping run. */
    public static Measures ofSimulation(Case problem, Geometry geometry, Sources sources, RunLog log) {
        Measures measures = new Measures(problem, geometry, log);
        measures.addForSimulation(sources);
        return measures;
    }

    /** Returns the monitors of an eikonal run, which has activation times only. */
    public static Measures ofEikonal(Case problem, Geometry geometry, EikonalModel model, RunLog log) {
        Measures measures = new Measures(problem, geometry, log);
        List<Monitor> maps = new ArrayList<>(List.of(activationMap(model::activation)));
        measures.addVelocityMap(maps, geometry.domain()::isMyocardium, model::activation);
        measures.addActivationResults(new Monitors(maps), model::activation);
        geometry.conduction()
                .ifPresent(system -> measures.addNetworkResults(system, model::networkActivation, model::conduction));
        measures.addClosingResults(model::activation);
        return measures;
    }

    /** Returns one monitor that calls all the others. */
    public Monitor monitor() {
        return requireNonNull(all);
    }

    StoredMesh mesh() {
        return mesh;
    }

    private void addForSimulation(Sources sources) {
        double[] thresholds = geometry.thresholds(problem);
        double[] rests = domain.atCells(CellModel::restingVoltage);
        double[] peaks = domain.atCells(CellModel::peakVoltage);
        ActivationMap activation = new ActivationMap(subdomain.ownedCount(), thresholds);
        Monitor maps = maps(activation, thresholds, rests, peaks);
        monitors.add(maps);
        addActivationResults(maps, activation::times);
        List<String> names = problem.stimuli().stream().map(Case.Stimulus::name).toList();
        monitors.addAll(CaptureReport.watching(
                names, sources.stimuli(), subdomain, thresholds, problem.time().step(), log));

        // The phase is sampled before the fields, one of which may show it.
        Phase phase = new Phase(subdomain.ownedCount(), rests, peaks);
        Case.Time time = problem.time();
        monitors.add(
                new Rotors(subdomain, surface(), phase, time.step(), time.stepsWithin(asked.every()), time.steps()));
        var locator = new ProbeLocator(subdomain, domain::conducts, geometry.bounds(), log);
        var context = new Signal.Context(
                domain, geometry.coefficients(), geometry.probes(), locator::locate, activation.times());
        asked.signals().forEach(signal -> monitors.add(signal.monitor(context)));

        List<NodalField> fields = NodalField.all(problem, domain, phase);
        monitors.add(new Frames(mesh, fields, problem.frames()));
        List<ProbeTraces.Column> columns = new ArrayList<>(ProbeTraces.columns(geometry.probes(), fields));
        geometry.conduction().ifPresent(system -> {
            addExcitableNetwork(system, sources.network().orElseThrow(), activation);
            columns.addAll(ProbeTraces.columns(system.probes(), List.of(NodalField.NETWORK_VOLTAGE)));
        });
        monitors.add(new ProbeTraces(subdomain.comm(), columns));
        CarpOutput carp = new CarpOutput(problem, subdomain);
        monitors.addAll(carp.crossings());
        monitors.add(carp);
        addClosingResults(activation::times);
    }

    private Monitor maps(ActivationMap activation, double[] thresholds, double[] rests, double[] peaks) {
        List<Monitor> maps = new ArrayList<>(List.of(activation));
        if (asked.maps().contains(MapKind.REPOLARISATION) || asked.maps().contains(MapKind.APD)) {
            maps.add(new RepolarisationMap(activation, rests, asked.repolarisation()));
        }
        addVelocityMap(maps, domain::conducts, activation::times);
        if (asked.maps().contains(MapKind.ACTIVATIONS) || asked.maps().contains(MapKind.CYCLE_LENGTH)) {
            maps.add(new Beats(subdomain.comm(), subdomain.ownedCount(), thresholds, rests, asked.window()));
        }
        if (asked.maps().contains(MapKind.DOMINANT_FREQUENCY)) {
            double[] minAmplitudes = new double[rests.length];
            Arrays.setAll(minAmplitudes, node -> MIN_AMPLITUDE * (peaks[node] - rests[node]));
            maps.add(new DominantFrequency(subdomain.ownedCount(), minAmplitudes, asked.window()));
        }
        return new Monitors(maps);
    }

    private void addVelocityMap(List<Monitor> maps, IntPredicate elements, Supplier<double[]> activation) {
        if (asked.maps().contains(MapKind.VELOCITY)) {
            maps.add(new ConductionVelocityMap(subdomain, elements, activation));
        }
    }

    private void addActivationResults(Monitor maps, Supplier<double[]> activation) {
        monitors.add(new MapOutput(mesh, maps, asked::wantsMap, geometry.probes()));
        monitors.add(new ProbeVelocities(subdomain, geometry.probes(), asked.velocities(), activation));
        fractions.add(() ->
                new ActivatedFraction(subdomain, domain.myocardialWeight(Coefficient.constant(1)), activation.get()));
    }

    private void addExcitableNetwork(ConductionSystem system, ResistivePmj junctions, ActivationMap myocardium) {
        Subdomain network = system.subdomain();
        double[] thresholds = new double[network.ownedCount()];
        Arrays.fill(thresholds, Case.Output.defaultThreshold(system.asked().cell()));
        ActivationMap activation = new ActivationMap(thresholds.length, thresholds);
        List<String> names =
                system.asked().stimuli().stream().map(Purkinje.Pacing::name).toList();
        List<Monitor> networkMonitors = new ArrayList<>(List.of(activation));
        networkMonitors.addAll(CaptureReport.watching(
                names, system.stimuli(), network, thresholds, problem.time().step(), log));
        monitors.add(new NetworkMonitor(network, new Monitors(networkMonitors)));
        StoredMesh lines = addNetworkResults(
                system, activation::times, () -> junctions.conduction(myocardium.times(), activation.times()));
        monitors.add(new Frames(lines, List.of(NodalField.NETWORK_VOLTAGE), problem.frames()));
    }

    private StoredMesh addNetworkResults(
            ConductionSystem system, Supplier<double[]> activation, Supplier<List<PmjConduction>> conduction) {
        Subdomain network = system.subdomain();
        StoredMesh lines = new StoredMesh(network, StoredMesh.NETWORK);
        Monitor maps = new Monitors(
                List.of(activationMap(activation), new ConductionVelocityMap(network, _ -> true, activation)));
        monitors.add(lines);
        monitors.add(new MapOutput(lines, maps, _ -> true, system.probes()));
        monitors.add(new JunctionOutput(system, activation, conduction));
        fractions.add(() -> new ActivatedFraction(network, _ -> 1, activation.get()));
        return lines;
    }

    private void addClosingResults(Supplier<double[]> activation) {
        monitors.add(new ActivatedFractionOutput(subdomain.comm(), fractions));
        monitors.add(new ActivationSummary(subdomain, activation, log));
        all = new Monitors(monitors);
    }

    /** Returns the triangles on which phase singularities are sought. */
    private MappedSurface surface() {
        if (asked.surface().isEmpty()) {
            return MappedSurface.of(subdomain, domain::isMyocardium, domain::conducts);
        }
        Measurements.Surface named = asked.surface().get();
        for (int wanted : new TreeSet<>(named.tags())) {
            if (MappedSurface.tagged(subdomain, tag -> tag == wanted).count() == 0) {
                throw new BadInputException(
                        named.location(),
                        "no triangle on the myocardium has the tag " + wanted,
                        "Name tags of triangles, or leave measure.surface out.");
            }
        }
        return MappedSurface.tagged(subdomain, named.tags()::contains);
    }

    /** Wraps activation times that were computed elsewhere as a monitor with one map. */
    private static Monitor activationMap(Supplier<double[]> times) {
        return new Monitor() {
            @Override
            public Map<String, double[]> maps() {
                return Map.of(ActivationMap.NAME, times.get());
            }
        };
    }
}
