package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.casefile.Case;
import auricle.casefile.Measurements;
import auricle.casefile.Measurements.MapKind;
import auricle.cell.model.CellModel;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.measure.maps.ActivationMap;
import auricle.measure.maps.Beats;
import auricle.measure.maps.ConductionVelocityMap;
import auricle.measure.maps.DominantFrequency;
import auricle.measure.maps.Maps;
import auricle.measure.maps.RepolarisationMap;
import auricle.measure.phase.MappedSurface;
import auricle.measure.phase.Phase;
import auricle.partition.Subdomain;
import auricle.simulation.setup.Probe;
import auricle.simulation.setup.Readings;
import auricle.tissue.model.Domain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** All that a case measures, set up on a mesh and followed as the run goes. */
public final class Measures {
    /** Of an action potential. A node whose voltage moves less has no dominant frequency. */
    private static final double LEAST_SWING = 0.1;

    private final Case problem;
    private final Measurements asked;
    private final Subdomain subdomain;
    private final Communicator comm;
    private final List<Probe> probes;
    private final Map<Integer, Electrode> electrodes;
    private final Maps maps = new Maps();
    private final ActivationMap activation;
    private final Phase phase;
    private final MappedSurface surface;
    private @Nullable Rotors rotors;
    private @Nullable Electrograms electrograms;

    /** Collective. */
    public Measures(Case problem, Domain domain, Readings readings, Map<Integer, Electrode> electrodes) {
        this.electrodes = electrodes;
        this.problem = problem;
        probes = readings.probes();
        asked = problem.measurements();
        subdomain = domain.subdomain();
        comm = subdomain.comm();
        double[] thresholds = atCells(problem, domain, problem.output()::threshold);
        double[] rests = atCells(problem, domain, CellModel::restingVoltage);
        double[] peaks = atCells(problem, domain, CellModel::peakVoltage);
        activation = maps.follow(new ActivationMap(subdomain.ownedCount(), thresholds));
        offer(MapKind.ACTIVATION, activation::times);
        if (asked.maps().contains(MapKind.REPOLARISATION) || asked.maps().contains(MapKind.APD)) {
            RepolarisationMap repolarisation =
                    maps.follow(new RepolarisationMap(activation, rests, asked.repolarisation()));
            offer(MapKind.REPOLARISATION, repolarisation::times);
            offer(MapKind.APD, repolarisation::durations);
        }
        offer(MapKind.VELOCITY, () -> ConductionVelocityMap.map(subdomain, domain::conducts, activation.times()));
        followRhythm(thresholds, rests, peaks);
        phase = new Phase(subdomain.ownedCount(), rests, peaks);
        surface = asked.surface()
                .map(this::tagged)
                .orElseGet(() -> MappedSurface.of(subdomain, domain::isMyocardium, domain::conducts));
        asked.electrograms()
                .forEach(lead -> lead.until().forEach(probe -> readings.requireMyocardium(probe, lead.place())));
    }

    public Maps maps() {
        return maps;
    }

    public Phase phase() {
        return phase;
    }

    /** Those that write what is measured into a folder. They hold no file open, and come before those of fields. */
    public List<Recorder> recorders(Path folder) {
        rotors = new Rotors(subdomain, folder, problem, surface, phase);
        List<Recorder> recorders = new ArrayList<>(List.of(rotors));
        if (!asked.electrograms().isEmpty()) {
            electrograms = new Electrograms(comm, folder, asked.electrograms(), electrodes, probes, activation.times());
            recorders.add(electrograms);
        }
        return recorders;
    }

    /** Collective. */
    public Summary.Singularities singularities() {
        return requireNonNull(rotors).counts();
    }

    public Map<String, Summary.Amplitude> amplitudes() {
        return electrograms == null ? Map.of() : electrograms.amplitudes();
    }

    private void followRhythm(double[] thresholds, double[] rests, double[] peaks) {
        int nodes = subdomain.ownedCount();
        if (asked.maps().contains(MapKind.ACTIVATIONS) || asked.maps().contains(MapKind.CYCLE_LENGTH)) {
            Beats beats = maps.follow(new Beats(comm, nodes, thresholds, rests));
            offer(MapKind.CYCLE_LENGTH, () -> beats.cycleLengths(asked.window()));
            if (asked.maps().contains(MapKind.ACTIVATIONS)) {
                maps.offerAll(beats::maps);
            }
        }
        if (asked.maps().contains(MapKind.DOMINANT_FREQUENCY)) {
            double[] swings = new double[rests.length];
            Arrays.setAll(swings, node -> LEAST_SWING * (peaks[node] - rests[node]));
            offer(MapKind.DOMINANT_FREQUENCY, maps.follow(new DominantFrequency(nodes, swings, asked.window()))::map);
        }
    }

    private void offer(MapKind kind, Supplier<double[]> map) {
        if (asked.maps().contains(kind)) {
            maps.offer(kind.label(), map);
        }
    }

    private MappedSurface tagged(Measurements.Surface named) {
        for (int wanted : new TreeSet<>(named.tags())) {
            if (MappedSurface.tagged(subdomain, tag -> tag == wanted).count() == 0) {
                throw new BadInputException(
                        named.place(),
                        "no triangle on the myocardium has the tag " + wanted,
                        "Name tags of triangles, or leave measure.surface out.");
            }
        }
        return MappedSurface.tagged(subdomain, named.tags()::contains);
    }

    /** A property of the cell at each owned node of the myocardium. */
    public static double[] atCells(Case problem, Domain domain, ToDoubleFunction<CellModel> property) {
        double[] byTissue = problem.tissues().stream()
                .map(Case.Tissue::cell)
                .mapToDouble(property)
                .toArray();
        return Arrays.stream(domain.cellMaterials())
                .mapToDouble(tissue -> byTissue[tissue])
                .toArray();
    }
}
