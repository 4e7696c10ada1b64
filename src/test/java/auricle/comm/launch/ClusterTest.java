package auricle.comm.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import auricle.Lengthy;
import auricle.cli.Cluster;
import auricle.cli.Main;
import auricle.cli.Program;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under every launcher, a case gives the files of a run on one rank. */
@Timeout(value = 3, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterTest {
    /** The sheet has enough nodes for each of three ranks to write a block. */
    static final String SHEET = """
            mesh = { box = { size = [5, 5], spacing = 0.1 }, fibres = [1, 0, 0] }
            model = { kind = "monodomain" }
            time = { step = 0.05, end = 0.2 }
            solver = { tolerance = 1e-11 }
            output = { every = 0.1 }

            [[tissue]]
            cell = "fenton-karma-3"
            conductivity = { along = "0.1 S/m", across = "0.1 S/m" }
            surface_to_volume = "140 /mm"
            capacitance = "1 uF/cm^2"

            [[initial]]
            region = { box = [[0, 0], [2, 5]] }
            voltage = 1
            """;

    private static Map<String, double[]> oneRank;

    @TempDir
    private Path folder;

    private Cluster cluster;

    @BeforeAll
    static void runOnOneRank(@TempDir Path folder) throws IOException {
        Path sheet = Files.writeString(folder.resolve("sheet.toml"), SHEET);
        String[] args = {"run", sheet.toString(), "--np", "1", "--out", folder + "/out"};
        assertThat(Program.run(folder, args).status()).isZero();
        oneRank = numbers(folder.resolve("out"));
        assertThat(oneRank.keySet()).anyMatch(name -> name.contains("Vm"));
    }

    @BeforeEach
    void writeCase() throws IOException {
        Files.writeString(folder.resolve("it's a sheet.toml"), SHEET);
        cluster = new Cluster(folder);
    }

    @Test
    void mpjrunWithItsDaemonsOnTwoHosts() throws IOException {
        ProcessBuilder job = cluster.onTwoHosts(cluster.mpjrun(Main.class, "-np 3 -dev niodev", run()));
        job.environment().put("DAEMONS", "1");
        assertMatches(job, "mpj");
    }

    @Lengthy
    @Test
    void mpjrunOnThreads() throws IOException {
        assertMatches(cluster.here(cluster.mpjrun(Main.class, "-np 3", run())), "mpj");
    }

    @ParameterizedTest
    @ValueSource(strings = {"openmpi", "mpich"})
    void mpirun(String library) throws IOException {
        assertMatches(cluster.mpirun(library, 3, cluster.java(Main.class, run())), "native");
    }

    @Test
    void sshToTwoHosts() throws IOException {
        assertMatches(cluster.onTwoHosts(cluster.java(Main.class, run("--hosts", "machines", "--np", "3"))), "mpj");
    }

    @Lengthy
    @ParameterizedTest
    @ValueSource(strings = {"mpj", "native"})
    void aSlurmTemplate(String transport) throws IOException {
        String template = "launch/slurm-" + transport + ".sh";
        assertMatches(
                cluster.underSlurm("sbatch --ntasks=3 --ntasks-per-node=2 " + template + " *.toml out; await 1"),
                transport);
    }

    @Lengthy
    @Test
    void srun() throws IOException {
        assertMatches(cluster.underSlurm("srun --ntasks=3 launch/auricle run *.toml --out out"), "native");
    }

    private static String[] run(String... options) {
        return Stream.concat(Stream.of("run", "it's a sheet.toml", "--out", "out"), Stream.of(options))
                .toArray(String[]::new);
    }

    private void assertMatches(ProcessBuilder job, String transport) throws IOException {
        Program result = Program.run(job);
        assertThat(result.status()).as("%s", result).isZero();
        assertThat(result.stdout() + result.stderr()).containsOnlyOnce("Results: ");
        assertThat(folder.resolve("out/summary.json"))
                .content()
                .contains("\"ranks\": 3", "\"transport\": \"" + transport + "\"");
        Map<String, double[]> found = numbers(folder.resolve("out"));
        assertThat(found.keySet()).isEqualTo(oneRank.keySet());
        oneRank.forEach((name, values) -> assertThat(found.get(name)).as(name).containsExactly(values, within(1e-5)));
    }

    /** Reads the frames, the maps and the mesh, by file and dataset. */
    private static Map<String, double[]> numbers(Path results) throws IOException {
        Map<String, double[]> numbers = new TreeMap<>();
        try (Stream<Path> files = Files.walk(results)) {
            for (Path path : files.toList()) {
                String name = results.relativize(path).toString();
                if (name.endsWith(".h5") && !name.contains("checkpoint")) {
                    try (HdfFile file = new HdfFile(path)) {
                        collect(name, file, numbers);
                    }
                }
            }
        }
        return numbers;
    }

    private static void collect(String file, Group group, Map<String, double[]> numbers) {
        group.forEach(node -> {
            if (node instanceof Dataset dataset) {
                Object flat = dataset.getDataFlat();
                double[] values = new double[Array.getLength(flat)];
                Arrays.setAll(values, i -> Array.getDouble(flat, i));
                Arrays.setAll(values, i -> Double.isNaN(values[i]) ? -1e9 : values[i]);
                numbers.put(file + dataset.getPath(), values);
            } else {
                collect(file, (Group) node, numbers);
            }
        });
    }
}
