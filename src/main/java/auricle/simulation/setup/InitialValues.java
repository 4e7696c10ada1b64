package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.input.BadInputException;
import auricle.monitor.RunLog;
import auricle.purkinje.NetworkState;
import auricle.store.CheckpointReader;
import auricle.store.CheckpointWriter;
import auricle.tissue.discrete.State;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Applies a case's initial conditions: another run's state or prepacing, and then voltages by region. */
public final class InitialValues {
    private record RegionVoltage(int[] nodes, double voltage) {}

    private final Case problem;
    private final Geometry geometry;
    private final List<RegionVoltage> regionVoltages;
    private final Optional<Prepacing> prepacing;

    /** Collective. Checks the regions and the activation map, whether or not they will be applied. */
    public InitialValues(Case problem, Geometry geometry) {
        this.problem = problem;
        this.geometry = geometry;
        regionVoltages = problem.initials().stream()
                .map(initial -> new RegionVoltage(
                        geometry.myocardiumIn(initial.region(), initial.location()), initial.voltage()))
                .toList();
        prepacing = problem.prepacing().map(asked -> new Prepacing(problem, asked, geometry.domain()));
    }

    /** Collective. */
    public void applyTo(State state, RunLog log) {
        problem.checkpoint().startFrom().ifPresent(start -> adopt(state, start));
        prepacing.ifPresent(paced -> paced.apply(state, log));
        regionVoltages.forEach(
                initial -> IntStream.of(initial.nodes()).forEach(node -> state.setVoltage(node, initial.voltage())));
    }

    private void adopt(State state, Case.Checkpoint.Start start) {
        Path file = Files.isDirectory(start.path()) ? start.path().resolve(CheckpointWriter.FILE) : start.path();
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    start.location(),
                    "there is no checkpoint " + file,
                    "Name the folder of a run that set checkpoint.every.");
        }
        CheckpointReader saved = new CheckpointReader(file, geometry.subdomain());
        MeshFingerprint.of(geometry.subdomain(), problem.mesh()).require(saved, true, start.location());
        state.adopt(saved, start.location());
        if (geometry.conduction().isPresent()) {
            state.part(NetworkState.class).adopt(saved, start.location());
        }
    }
}
