package auricle.casefile.read;

import static auricle.casefile.read.SampleCases.SHEET;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.Shared;
import auricle.casefile.Case;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.comm.threads.ThreadRanks;
import auricle.input.SourceLocation;
import auricle.mesh.Region;
import auricle.simulation.output.RunOutput;
import auricle.store.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

class ResolvedCaseTest {
    @TempDir
    Path folder;

    @Test
    void holdsTheVersionTheDefaultsAndTheSettings() {
        Case read = SampleCases.read(folder, SHEET, "time.end=3");
        TomlTable toml = Toml.parse(read.resolvedToml());
        assertThat(toml.get("version")).isEqualTo(1L);
        assertThat(toml.get("time.end")).isEqualTo(3L);
        assertThat(toml.get("time.scheme")).isEqualTo("bdf2");
        assertThat(toml.get("solver.tolerance")).isEqualTo(1e-6);
        assertThat(toml.get("output.activation_threshold"))
                .isEqualTo(read.output().activationThreshold().orElseThrow());
        assertThat(read.resolvedToml()).contains("capacitance = \"1 uF/cm^2\"");
    }

    @Test
    void awkwardValuesAndPathsSurviveInAnotherFolder() throws IOException {
        Path home = Files.createDirectory(folder.resolve("my 'cases'"));
        Files.writeString(home.resolve("tip.vtx"), "2\nintra\n7\n3\n");
        Case read = SampleCases.read(
                home,
                SHEET.replaceFirst("box = .*", "file = 'a.pts'")
                        .replaceFirst("region = .*", "region.nodes = 'tip.vtx'"),
                "time.step=0.030000000000000002",
                "mesh.fibres=[1e-7, 0.1, 3]",
                "mesh.sheets=[1, 1]",
                "probe[0].name='\"µ\\ #'");
        assertThat(((Region.Nodes) read.stimuli().getFirst().region()).ids()).containsExactly(3, 7);
        assertRepeats(read);
    }

    @Test
    void theWayAFileIsSavedChangesNothing() throws IOException {
        String saved = "\uFEFF\n" + SHEET.replace("\"cubic\"", "'Cubic'").replace("\n", " \t\r\n\r\n");
        Path file = Files.writeString(folder.resolve("saved.toml"), saved, UTF_16LE);
        assertThat(CaseReader.read(file, List.of("time.scheme=BDF2"), Optional.empty())
                        .resolvedToml())
                .isEqualTo(SampleCases.read(folder, SHEET).resolvedToml());
    }

    @Test
    void onlyAResolvedCaseMayBeOverwritten() {
        Case read = SampleCases.read(folder, SHEET);
        Runnable overwrite = () -> OutputFolder.open(
                ThreadRanks.alone(), Optional.of(folder), "sheet", OutputFolder.Earlier.REPLACED, RunOutput.FILES);
        assertThatThrownBy(overwrite::run).hasMessageContaining("Auricle did not write");
        SampleCases.write(folder, read.resolvedToml());
        assertThatCode(overwrite::run).doesNotThrowAnyException();
    }

    @Test
    void everyBuiltInCellSurvives() {
        for (String name : BuiltInCells.names()) {
            assertRepeats(SampleCases.read(folder, SHEET, "tissue[0].cell=" + name));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"left-atrium", "slab-bath", "slab-bidomain", "slab-monodomain"})
    void referenceCasesSurvive(String name) {
        assertRepeats(CaseReader.read(Shared.file("cases/" + name + ".toml"), List.of(), Optional.empty()));
    }

    private void assertRepeats(Case original) {
        assertThat(SampleCases.read(folder.resolve("elsewhere"), original.resolvedToml()))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .withEqualsForType(
                        (a, b) -> a.name().equals(b.name()) && a.parameters().equals(b.parameters()), CellModel.class)
                .ignoringFields("fingerprint", "file")
                .ignoringFieldsOfTypes(SourceLocation.class)
                .isEqualTo(original);
    }
}
