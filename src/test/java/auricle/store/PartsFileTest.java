package auricle.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.comm.threads.ThreadRanks;
import auricle.hdf5.DatasetIndex;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.hdf5.NumberType;
import auricle.input.BadInputException;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.partition.Part;
import auricle.partition.PartAssertions;
import auricle.partition.Partitioner;
import auricle.partition.Regrouping;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsFileTest {
    private static final Mesh SLAB = Meshes.box(0.5, 1, 3, 2, 1);

    @TempDir
    Path folder;

    private Path written(Mesh mesh, int parts) {
        Path file = folder.resolve("parts.h5");
        int[] owners = Partitioner.best().owners(mesh, Meshes::isBath, parts);
        ThreadRanks.run(
                parts,
                comm -> PartsWriter.write(
                        comm, file, new PartsHeader(parts, "metis", 1), Part.scatter(comm, mesh, owners)));
        return file;
    }

    private static List<Part> read(Path file, int ranks) {
        return ThreadRanks.call(ranks, comm -> {
            PartsReader reader = new PartsReader(file);
            return Regrouping.fit(comm, reader.header().parts(), reader::part, Meshes::isBath);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 7, 15})
    void anyNumberOfRanksGetsTheMesh(int ranks) {
        Mesh tiny = Meshes.of(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 2, 2}, new int[] {3, 1}, new int[] {0, 1, 2});
        for (Mesh mesh : List.of(SLAB, tiny, Meshes.box(1, 0, 1))) {
            PartAssertions.assertCutFrom(mesh, read(written(mesh, 5), ranks));
        }
    }

    @Test
    void aChangedByteInAnyDatasetIsRefused() throws IOException {
        Path file = written(SLAB, 3);
        byte[] whole = Files.readAllBytes(file);
        Map<DatasetSpec, Long> offsets = DatasetIndex.of(file).offsets();
        assertThat(offsets).hasSize(12);
        for (Map.Entry<DatasetSpec, Long> entry : offsets.entrySet()) {
            long bytes = entry.getKey().bytes();
            for (long at : new long[] {0, 7 % bytes, 11 % bytes, bytes / 2, bytes - 1}) {
                byte[] changed = whole.clone();
                changed[(int) (entry.getValue() + at)] ^= 0x21;
                assertRefused(Files.write(file, changed), "is damaged");
            }
        }
    }

    @Test
    void otherFilesAreRefused() throws IOException {
        Path file = written(SLAB, 3);
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {0, 100, whole.length / 2, whole.length - 200}) {
            assertRefused(Files.write(file, Arrays.copyOf(whole, length)), "is damaged");
        }
        List<DatasetSpec> tables = List.of(new DatasetSpec("/Vm", NumberType.FLOAT64, 3, 1));
        FileLayout.create(file, SharedFile.FORMAT_VERSION, tables);
        assertRefused(file, "is not a partitioned mesh");
        FileLayout.create(file, 99, tables);
        assertRefused(file, "has format version 99");
        assertRefused(folder.resolve("absent.h5"), "no such file");
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> read(file, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }
}
