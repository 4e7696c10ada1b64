package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.Shared;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.mesh.format.MeshFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshFilesRunTest {
    private static final String CASE =
            Cases.STRIP.replaceFirst("box = \\{ size.*", "file = \"strip.obj\"\nunit = \"cm\"");
    private static final Mesh STRIP = Meshes.box(0.1, 0, 8, 1);

    @TempDir
    Path scratch;

    @Test
    void aFileWithRepeatedElementsAndFibresByNodeRunsAsTheBoxDoes() throws IOException {
        write(400);
        Files.writeString(scratch.resolve("fibres.txt"), "2 0 0\n".repeat(STRIP.nodeCount()));
        Run file = Run.of(scratch, CASE, 3, "mesh.fibres={file=\"" + scratch.resolve("fibres.txt") + "\"}");
        Run box = Run.of(scratch, Cases.STRIP, 1);
        assertThat(file.maps().map("activation")).containsExactly(box.maps().map("activation"), within(2e-3));
        assertThat(file.messages())
                .anyMatch(text -> text.contains("same nodes as another: 400 elements (the first is number 1600)"))
                .anyMatch(text -> text.contains("Fibres of another length, scaled to 1: 891"));
    }

    @Test
    void aFormatWithoutAUnitNeedsOne() throws IOException {
        write(0);
        assertThatThrownBy(() -> Run.of(scratch, CASE.replace("unit = \"cm\"", ""), 1))
                .hasMessageContaining("strip.obj")
                .hasMessageContaining("unit = \"mm\"");
    }

    @Test
    void theBridgesOfABilayerCarryTheWaveToTheOtherLayer() {
        Path file = Shared.file("data/atria/biatrial-bilayer/Bilayer_Combined_all_Lines_IAC.pts");
        Mesh mesh = MeshFiles.read(file, OptionalDouble.empty());
        int bridge = IntStream.range(0, mesh.elementCount())
                .filter(e -> mesh.cornerCount(e) == 2)
                .skip(5000)
                .findFirst()
                .orElseThrow();
        int tag = IntStream.range(0, mesh.elementCount())
                .filter(e -> mesh.cornerCount(e) == 3 && Meshes.corners(mesh, e).contains(mesh.node(bridge, 0)))
                .map(e -> mesh.tags()[e])
                .findFirst()
                .orElseThrow();
        assertThat(mesh.nodesOf(other -> other == tag)[mesh.node(bridge, 1)]).isFalse();
        Run run = Run.of(scratch, """
                mesh.file = "%s"
                time = { step = 0.1, end = 2 }
                output.every = 0
                tissue = [{ cell = "mitchell-schaeffer", conductivity = "0.3 S/m" }]
                stimulus = [{ region = { tags = [%d] }, strength = "1 pA/pF", duration = 2 }]
                """.formatted(file, tag), 3);
        assertThat(run.maps().map("activation")[mesh.node(bridge, 1)]).isBetween(0.0, 2.0);
    }

    private void write(int repeats) throws IOException {
        var text = new StringBuilder();
        for (int node = 0; node < STRIP.nodeCount(); node++) {
            text.append("v " + STRIP.coordinate(node, 0) / 10 + " " + STRIP.coordinate(node, 1) / 10 + " 0\n");
        }
        for (int k = 0; k < STRIP.elementCount() + repeats; k++) {
            text.append("f");
            for (int corner = 0; corner < 3; corner++) {
                text.append(" " + (1 + STRIP.node(k % STRIP.elementCount(), (corner + k / STRIP.elementCount()) % 3)));
            }
            text.append("\n");
        }
        Files.writeString(scratch.resolve("strip.obj"), text);
    }
}
