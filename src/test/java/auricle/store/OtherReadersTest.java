package auricle.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.Lengthy;
import auricle.Python;
import auricle.mesh.Mesh;
import auricle.store.Outputs.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The HDF5 library, meshio and ParaView share no code with the writer. */
class OtherReadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void meshioReadsTheMeshAndEveryFrame(Shape shape) throws IOException, InterruptedException {
        Mesh mesh = shape.mesh();
        Outputs.write(mesh, 3, folder);
        assertHolds(mesh, Python.output("store/print_output.py", List.of(folder.toString())));
    }

    @Lengthy
    @ParameterizedTest
    @EnumSource
    void soDoesEachReaderOfParaView(Shape shape) throws IOException, InterruptedException {
        assumeTrue(succeeds("pvpython", "--version"), "ParaView is absent");
        Mesh mesh = shape.mesh();
        Outputs.write(mesh, 3, folder);
        for (String reader : List.of("Xdmf3ReaderS", "Xdmf3ReaderT", "XDMFReader")) {
            assertHolds(
                    mesh,
                    output(
                            "pvpython",
                            "src/test/resources/auricle/store/print_paraview.py",
                            folder.toString(),
                            reader));
        }
    }

    private static void assertHolds(Mesh mesh, String printed) {
        Map<String, double[]> read = new HashMap<>();
        printed.lines().map(line -> line.split(" ", 2)).forEach(parts -> read.put(parts[0], numbers(parts[1])));

        long[] all = Outputs.inputOrder(mesh);
        Map<String, double[]> expected = meshArrays(mesh);
        expected.put("activation", Outputs.activation(all));
        for (int frame = 0; frame < Outputs.FRAMES; frame++) {
            expected.put("time" + frame, new double[] {0.1 * frame});
            expected.put("Vm" + frame, Outputs.field(all, frame));
            expected.put("phi_e" + frame, Outputs.field(all, -1 - frame));
        }
        assertThat(read.keySet()).isEqualTo(expected.keySet());
        expected.forEach((name, values) -> assertThat(read.get(name)).as(name).isEqualTo(values));
    }

    @Test
    void h5dumpReadsEveryFile() throws IOException, InterruptedException {
        assumeTrue(succeeds("h5dump", "--version"), "h5dump is absent");
        Mesh mesh = Shape.TRIANGLES.mesh();
        Outputs.write(mesh, 3, folder);
        for (String name : List.of("mesh.h5", "maps.h5", "fields-000000.h5", "fields-000002.h5")) {
            assertThat(output("h5dump", folder.resolve(name).toString())).contains("auricle_format_version");
        }
        Path text = folder.resolve("values.txt");
        String batch = folder.resolve("fields-000000.h5").toString();
        output("h5dump", "-d", "/Vm/000001", "-m", "%.17g", "-y", "-o", text.toString(), batch);
        assertThat(numbers(Files.readString(text))).isEqualTo(Outputs.field(Outputs.inputOrder(mesh), 1));
    }

    private static Map<String, double[]> meshArrays(Mesh mesh) {
        Map<String, double[]> arrays = new HashMap<>();
        arrays.put("points", mesh.coordinates());
        arrays.put(
                "connectivity",
                Arrays.stream(mesh.connectivity()).asDoubleStream().toArray());
        arrays.put(
                "corners",
                IntStream.range(0, mesh.elementCount())
                        .mapToDouble(mesh::cornerCount)
                        .toArray());
        arrays.put("tags", Arrays.stream(mesh.tags()).asDoubleStream().toArray());
        Map.of("fibres", mesh.fibres(), "sheets", mesh.sheets()).forEach((name, axes) -> {
            if (axes.length > 0) {
                arrays.put(
                        name,
                        IntStream.range(0, axes.length)
                                .mapToDouble(i -> axes[i])
                                .toArray());
            }
        });
        return arrays;
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s,]+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private String output(String... command) throws IOException, InterruptedException {
        Path errors = folder.resolve("errors.txt");
        Process process =
                new ProcessBuilder(command).redirectError(errors.toFile()).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
        return output;
    }

    private static boolean succeeds(String... command) {
        try {
            return new ProcessBuilder(command)
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException _) {
            return false;
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
