package auricle.store;

import static auricle.store.FieldSeriesTest.names;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.comm.threads.ThreadRanks;
import auricle.input.BadInputException;
import auricle.mesh.generate.Box;
import auricle.simulation.output.RunOutput;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
    @TempDir
    Path folder;

    @Test
    void everyRankGetsTheFolderWhichIsMadeIfMissing() {
        Path out = folder.resolve("a b").resolve("c");
        assertThat(ThreadRanks.call(
                        3,
                        comm -> OutputFolder.open(
                                        comm, Optional.of(out), "slab", OutputFolder.Earlier.REFUSED, RunOutput.FILES)
                                .path()))
                .containsExactly(out, out, out);
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void anEarlierRunIsRefusedAndLeftAsItIs() throws IOException {
        run();
        List<String> before = names(folder);
        assertThatThrownBy(() -> open(folder, false))
                .isInstanceOf(BadInputException.class)
                .hasMessage(
                        folder
                                + ": the folder holds an earlier run. Choose another folder with --out, or add --resume to go on with it or --overwrite to replace it.");
        assertThat(names(folder)).isEqualTo(before);
    }

    @Test
    void overwritingDeletesOnlyTheRun() throws IOException {
        List<String> others = List.of("fields-old.h5", "mesh.pts", "notes.txt");
        for (String name : others) {
            Files.writeString(folder.resolve(name), "mine");
        }
        run();
        Files.writeString(folder.resolve("fields-000009.h5.partial"), "cut short");
        open(folder, true);
        assertThat(names(folder)).containsExactly("case.toml", "fields-old.h5", "mesh.pts", "notes.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"case.toml", "summary.json", "probes.csv", "fields.xdmf", "maps.h5", "mesh.h5"})
    void aUsersFileWithOneOfOurNamesStopsEvenOverwriting(String name) throws IOException {
        run();
        Files.writeString(folder.resolve(name), "[mesh]\n");
        assertRefusedAsForeign(name);
    }

    @Test
    void anotherProgramsHdf5FileIsKept() throws IOException {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("mesh.h5"))) {
            file.putDataset("coordinates", new double[] {1, 2, 3});
        }
        assertRefusedAsForeign("mesh.h5");
    }

    @Test
    void aFileIsNoFolder() throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "mine");
        assertThatThrownBy(() -> open(file, true))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ": this is a file, not a folder.");
        assertThatThrownBy(() -> open(file.resolve("run"), true))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file.resolve("run") + ": cannot write to this folder (");
    }

    /** Permissions do not bind root, but nobody can make a file in the kernel's list of processes. */
    @Test
    void anUnwritableFolderIsRefusedAtOnce() {
        Path unwritable = folder.toFile().setReadOnly() && !Files.isWritable(folder) ? folder : Path.of("/proc");
        assertThatThrownBy(() -> open(unwritable, false))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(unwritable + ": cannot write to this folder (");
    }

    @Test
    void runsThatStartTogetherGetAFolderEach() {
        List<Path> made = ThreadRanks.call(4, _ -> OutputFolder.createUnder(folder, "../my case"));
        assertThat(made).doesNotHaveDuplicates().allSatisfy(path -> {
            assertThat(path).hasParent(folder).isEmptyDirectory();
            assertThat(path.getFileName().toString()).matches("my_case-\\d{8}-\\d{6}(-\\d)?");
        });
    }

    private void assertRefusedAsForeign(String name) throws IOException {
        List<String> before = names(folder);
        assertThatThrownBy(() -> open(folder, true))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve(name) + ": the run needs this name, but Auricle did not write");
        assertThat(names(folder)).isEqualTo(before);
    }

    private void run() {
        OutputFolder out = open(folder, false);
        out.writeText("case.toml", "# Written by Auricle\n");
        Outputs.write(new Box(new double[] {1}, 1, 0).mesh(), 1, folder);
        out.writeText("probes.csv", "time (ms),far Vm (mV)\n");
        out.writeText("summary.json", "{\"format\": 1}\n");
    }

    private static OutputFolder open(Path out, boolean overwrite) {
        return OutputFolder.open(
                ThreadRanks.alone(),
                Optional.of(out),
                "slab",
                overwrite ? OutputFolder.Earlier.REPLACED : OutputFolder.Earlier.REFUSED,
                RunOutput.FILES);
    }
}
