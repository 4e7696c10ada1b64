package auricle.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.generate.Box;
import auricle.partition.Subdomain;
import auricle.store.Outputs.Shape;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FieldSeriesTest {
    private static final Mesh ONE_LINE = new Box(new double[] {1}, 1, 0).mesh();

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void anyNumberOfRanksWritesTheSameBytesInTheInputsOrder(Shape shape) throws IOException {
        Mesh mesh = shape.mesh();
        for (int ranks = 1; ranks <= 3; ranks++) {
            Path out = Files.createDirectory(folder.resolve("ranks" + ranks));
            Outputs.write(mesh, ranks, out);
            assertHolds(out, mesh);
            assertThat(names(out))
                    .containsExactly(
                            "fields-000000.h5", "fields-000002.h5", "fields.xdmf", "maps.h5", "maps.xdmf", "mesh.h5");
            for (String name : names(out)) {
                assertThat(Files.mismatch(
                                out.resolve(name), folder.resolve("ranks1").resolve(name)))
                        .as(name)
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void ranksMayOwnNothing() {
        Outputs.write(ONE_LINE, 5, folder);
        assertHolds(folder, ONE_LINE);
    }

    @Test
    void aRankReceivesOnlyItsOwnBlock() {
        Mesh mesh = new Box(new double[] {9000}, 1, 0).mesh();
        List<double[]> blocks = ThreadRanks.call(3, comm -> {
            Subdomain subdomain = Outputs.scattered(comm, mesh);
            long[] ids = Arrays.copyOf(subdomain.part().nodeIds(), subdomain.ownedCount());
            return new InputOrder(comm, ids, mesh.nodeCount()).block(node -> (double) ids[node]);
        });
        assertThat(blocks).extracting(block -> block.length).containsExactly(3072, 3072, 2857);
        assertThat(blocks).extracting(block -> block[0]).containsExactly(0.0, 3072.0, 6144.0);
    }

    /** Enough frames to fill an HDF5 file, and to use up the index's spare room several times. */
    @Test
    void theIndexIsValidAfterEveryFrame() throws IOException {
        int frames = 260;
        long[] all = Outputs.inputOrder(ONE_LINE);
        ThreadRanks.run(2, comm -> {
            Subdomain subdomain = Outputs.scattered(comm, ONE_LINE);
            var series = new FieldSeries(MeshStore.write(subdomain, folder), "fields", List.of("Vm"), frames);
            for (int frame = 0; frame < frames; frame++) {
                series.write(frame, List.of(Outputs.field(subdomain.part().nodeIds(), frame)));
                if (comm.rank() == 0) {
                    var stored = new StoredFields(folder.resolve("fields.xdmf"));
                    assertThat(stored.frameCount()).isEqualTo(frame + 1);
                    assertThat(stored.pointArray("Vm", frame)).isEqualTo(Outputs.field(all, frame));
                }
            }
        });
        assertThat(names(folder)).containsExactly("fields-000000.h5", "fields-000256.h5", "fields.xdmf", "mesh.h5");
    }

    @Test
    void everyFileHasItsFormatVersion() throws IOException {
        Outputs.write(ONE_LINE, 1, folder);
        for (String name : List.of("mesh.h5", "maps.h5", "fields-000000.h5")) {
            try (var file = new HdfFile(folder.resolve(name))) {
                assertThat(file.getAttribute("auricle_format_version").getData())
                        .isEqualTo(1);
            }
        }
        for (String name : List.of("fields.xdmf", "maps.xdmf")) {
            assertThat(Files.readAllLines(folder.resolve(name)).get(1))
                    .isEqualTo("<!-- Written by Auricle, format 1 -->");
        }
    }

    /** Every write to /dev/full fails as on a full disk. */
    @Test
    void aFullDiskEndsAllRanksWithOneMessageAndSparesEarlierFrames() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full), "/dev/full is absent");
        Mesh mesh = Shape.LINES.mesh();
        Path batch = folder.resolve("fields-000000.h5");
        Path aside = folder.resolve("aside");
        assertThatThrownBy(() -> ThreadRanks.run(3, comm -> {
                    Subdomain subdomain = Outputs.scattered(comm, mesh);
                    List<double[]> values =
                            List.of(Outputs.field(subdomain.part().nodeIds(), 0));
                    try (var series = new FieldSeries(MeshStore.write(subdomain, folder), "fields", List.of("Vm"), 2)) {
                        series.write(0, values);
                        if (comm.rank() == 0) {
                            divert(batch, aside, full);
                        }
                        comm.barrier();
                        series.write(1, values);
                    }
                }))
                .isInstanceOf(RunFailedException.class)
                .hasMessageStartingWith("Cannot write " + batch + " (")
                .hasMessageEndingWith(
                        "Check the disk's free space and permissions, or choose another folder with --out.");
        Files.delete(batch);
        Files.move(aside, batch);
        var stored = new StoredFields(folder.resolve("fields.xdmf"));
        assertThat(stored.frameCount()).isEqualTo(1);
        assertThat(stored.pointArray("Vm", 0)).isEqualTo(Outputs.field(Outputs.inputOrder(mesh), 0));
    }

    @Test
    void aFolderThatHasGoneIsNamed() {
        Path gone = folder.resolve("gone");
        assertThatThrownBy(() -> Outputs.write(ONE_LINE, 2, gone))
                .isInstanceOf(RunFailedException.class)
                .hasMessageStartingWith("Cannot write " + gone.resolve("mesh.h5") + " (No such file or directory).");
    }

    private static void divert(Path file, Path aside, Path target) {
        try {
            Files.move(file, aside);
            Files.createSymbolicLink(file, target);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void assertHolds(Path out, Mesh mesh) {
        long[] all = Outputs.inputOrder(mesh);
        var fields = new StoredFields(out.resolve("fields.xdmf"));
        assertThat(fields.coordinates()).isEqualTo(mesh.coordinates());
        assertThat(fields.frameCount()).isEqualTo(Outputs.FRAMES);
        for (int frame = 0; frame < Outputs.FRAMES; frame++) {
            assertThat(fields.time(frame)).isEqualTo(0.1 * frame);
            assertThat(fields.pointArray("Vm", frame)).isEqualTo(Outputs.field(all, frame));
            assertThat(fields.pointArray("phi_e", frame)).isEqualTo(Outputs.field(all, -1 - frame));
        }
        assertThat(new StoredFields(out.resolve("maps.xdmf")).map("activation")).isEqualTo(Outputs.activation(all));
    }

    static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
