package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.monitor.Monitor;
import auricle.monitor.Monitors;
import auricle.monitor.RunLog;
import auricle.monitor.Solution;
import auricle.partition.Snapshot;
import auricle.simulation.output.Measures;
import auricle.simulation.output.RunOutput;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.Sources;
import auricle.store.OutputFolder;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.time.TimeIntegrator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Trials that branch from a state in memory must give what runs from t = 0 give. */
class SnapshotTest {
    private static final String SHEET = """
            [mesh]
            box = { size = [8, 2], spacing = 0.2 }
            [time]
            step = 0.05
            end = 40
            [solver]
            tolerance = 1e-10
            [[tissue]]
            cell = "mitchell-schaeffer"
            parameters = { tau_close = 4, tau_open = 4, tau_out = 1.5, tau_in = 0.1 }
            intracellular = { along = "0.3 S/m", across = "0.1 S/m" }
            extracellular = { along = "0.6 S/m", across = "0.3 S/m" }
            [[stimulus]]
            region = { box = [[0, 0], [1, 2]] }
            strength = "0.6 pA/pF"
            duration = 1
            [[probe]]
            name = "middle"
            at = [4, 1]
            [[catheter]]
            name = "line"
            poles = [[3, 1], [5, 1]]
            [measure]
            maps = ["apd", "activations", "cycle_length"]
            [output]
            every = 20
            """;

    private static final int BRANCH = 400;
    private static final int END = 800;

    /** Two ways to go on after the branch at 20 ms. */
    private static final List<String> PREMATURE_BEATS = List.of(
            "stimulus[1]={ region = { box = [[7, 0], [8, 2]] }, strength = '0.6 pA/pF', start = 32, duration = 1 }",
            "stimulus[1]={ region = { box = [[3, 0], [4, 2]] }, strength = '0.8 pA/pF', start = 20, duration = 16 }");

    /** A run that a test steps by itself. */
    private record Trial(Geometry geometry, TimeIntegrator integrator, State state, Measures measures) {
        static Trial of(Communicator comm, Case problem) {
            var geometry = Geometry.of(comm, problem, RunLog.SILENT);
            var sources = Sources.of(problem, geometry, RunLog.SILENT);
            var system = SemiDiscrete.assemble(
                    geometry.domain(), geometry.coefficients(), problem.model().discretisation());
            var integrator = TimeIntegrator.of(problem.stepping(), system, sources.stimuli(), sources.coupledSystems());
            return new Trial(
                    geometry,
                    integrator,
                    integrator.initialState(),
                    Measures.ofSimulation(problem, geometry, sources, RunLog.SILENT));
        }

        void advanceTo(int step) {
            integrator.advance(state, step, new Monitors(List.of()));
        }

        /** Puts this rank's values of a field into an array by input node. */
        void gather(double[] field, double[] all) {
            for (int node = 0; node < geometry.subdomain().ownedCount(); node++) {
                all[(int) geometry.subdomain().part().nodeIds()[node]] = field[node];
            }
        }
    }

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            3 | time.scheme=bdf2
            1 | time.scheme=bdf1
            2 | time.scheme=heun-cn
            1 | time.scheme=explicit
            3 | time={ step = 0.05, end = 40, longest_step = 0.5, potential_every = 1 }
            2 | tissue[0].relaxation={ intracellular = 0.3, extracellular = 0.1 }
            3 | mesh={ nurbs = { shape = 'plane', size = [8, 2], spacing = 0.4 } }
            3 | purkinje={ tree = [{ points = [[6, 1, 4], [6, 1, 0]] }], cell = 'luo-rudy-1991', stimulus = [{ start = 17 }] }
            """)
    void aRestoredStateGoesOnUnderOtherStimuliAsAFreshRunDoes(int ranks, String variant) {
        List<Run> fresh = PREMATURE_BEATS.stream()
                .map(beat -> Run.of(scratch, SHEET, 1, variant, beat))
                .toList();
        int nodes = fresh.getFirst().lastFrame("Vm").length;
        double[][] voltages = new double[3][nodes];
        double[][] potentials = new double[3][nodes];
        ThreadRanks.run(ranks, comm -> {
            Trial trial = Trial.of(comm, read(variant));
            trial.advanceTo(BRANCH);
            Snapshot snapshot = Snapshot.of(trial.geometry().subdomain(), trial.state());
            trial.advanceTo(END);
            trial.gather(trial.state().voltage(), voltages[2]);
            for (int k = 0; k < 2; k++) {
                trial.state().restore(snapshot);
                Case branch = read(variant, PREMATURE_BEATS.get(k));
                trial.integrator()
                        .replaceStimuli(Sources.of(branch, trial.geometry(), RunLog.SILENT)
                                .stimuli());
                trial.advanceTo(END);
                trial.gather(trial.state().voltage(), voltages[k]);
                trial.gather(trial.state().potential(), potentials[k]);
            }
        });
        for (int k = 0; k < 2; k++) {
            assertThat(voltages[k]).containsExactly(fresh.get(k).lastFrame("Vm"), within(1e-6));
            assertThat(potentials[k]).containsExactly(fresh.get(k).lastFrame("phi_e"), within(1e-6));
            assertThat(SimulationTest.distance(voltages[k], voltages[2]))
                    .as("the effect of the stimulus")
                    .isGreaterThan(0.1);
        }
    }

    /** A ground adds Dirichlet nodes, for which the solver must be built again. */
    @Test
    void newStimuliMayBringTheirOwnElectrodes() {
        String[] shock = {
            "stimulus[1]={ kind = 'extracellular', region = { box = [[7, 0], [8, 2]] }, strength = '-3 uA', start = 32, duration = 2 }",
            "stimulus[2]={ kind = 'ground', region = { box = [[0, 0], [0, 2]] } }"
        };
        Run fresh = Run.of(scratch, SHEET, 1, shock[0], shock[1], "stimulus[0].start=20");
        double[] voltage = new double[fresh.lastFrame("Vm").length];
        double[] potential = voltage.clone();
        ThreadRanks.run(3, comm -> {
            Trial trial = Trial.of(comm, read("stimulus=[]"));
            trial.advanceTo(BRANCH);
            Case branch = read(shock[0], shock[1], "stimulus[0].start=20");
            trial.integrator()
                    .replaceStimuli(
                            Sources.of(branch, trial.geometry(), RunLog.SILENT).stimuli());
            trial.advanceTo(END);
            trial.gather(trial.state().voltage(), voltage);
            trial.gather(trial.state().potential(), potential);
        });
        assertThat(voltage).containsExactly(fresh.lastFrame("Vm"), within(1e-6));
        assertThat(potential).containsExactly(fresh.lastFrame("phi_e"), within(1e-6));
    }

    @Test
    void restoredMonitorsForgetWhatCameLater() throws IOException {
        Run fresh = Run.of(scratch, SHEET, 1, PREMATURE_BEATS.getFirst());
        Run branched = Run.in(Files.createDirectory(scratch.resolve("branched")));
        ThreadRanks.run(3, comm -> {
            Case problem = read(PREMATURE_BEATS.getFirst());
            Trial trial = Trial.of(comm, problem);
            Monitor monitor = trial.measures().monitor();
            Snapshot[] saved = new Snapshot[1];
            Monitor saver = new Monitor() {
                @Override
                public void record(Solution solution) {
                    if (solution.step() == 100 && saved[0] == null) {
                        saved[0] = Snapshot.of(trial.geometry().subdomain(), trial.state(), monitor);
                    }
                }
            };
            try (var monitors = new Monitors(List.of(saver, monitor))) {
                monitors.open(OutputFolder.open(
                        comm, Optional.of(branched.folder()), "case", OutputFolder.Earlier.REFUSED, RunOutput.FILES));
                for (String beat :
                        List.of(PREMATURE_BEATS.getLast(), PREMATURE_BEATS.getLast(), PREMATURE_BEATS.getFirst())) {
                    if (saved[0] != null) {
                        trial.state().restore(saved[0]);
                        monitors.restore(saved[0]);
                    }
                    trial.integrator()
                            .replaceStimuli(Sources.of(read(beat), trial.geometry(), RunLog.SILENT)
                                    .stimuli());
                    trial.integrator().advance(trial.state(), END, monitors);
                }
            }
            monitor.finish();
        });
        for (String map : List.of("activation", "apd", "activations", "activation_2", "cycle_length")) {
            assertThat(branched.maps().map(map))
                    .as(map)
                    .containsExactly(fresh.maps().map(map), within(1e-6));
        }
        assertThat(branched.fields().frameCount()).isEqualTo(3);
        assertThat(branched.lastFrame("Vm")).containsExactly(fresh.lastFrame("Vm"), within(1e-6));
        for (String file : List.of("probes.csv", "electrograms.csv")) {
            assertThat(numbers(branched.text(file))).as(file).containsExactly(numbers(fresh.text(file)), within(1e-6));
        }
    }

    private Case read(String... settings) {
        return CaseReader.read(scratch.resolve("case.toml"), List.of(settings), Optional.empty());
    }

    private static double[] numbers(String csv) {
        return csv.lines()
                .skip(1)
                .flatMap(row -> Arrays.stream(row.split(",")))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
