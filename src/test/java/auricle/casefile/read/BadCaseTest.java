package auricle.casefile.read;

import static auricle.casefile.read.SampleCases.SHEET;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.casefile.tree.TomlTree;
import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadCaseTest {
    @TempDir
    Path folder;

    /** Each row replaces some text of the valid case; a semicolon starts a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            end = 10     | edn = 10              | 4  | unknown key "edn" in time. Did you mean "end"?
            end = 10     | end = 10;dt = 1       | 5  | unknown key "dt" in time. Choose from: step, end, scheme, potential_every, longest_step, multirate.
            end = 10     | step = 1              | 3  | time.end is missing. Add it, as in end = 100.
            end = 10     | end = 10 ms           | 4  | not valid TOML at column 10
            end = 10     | end = 10;end = 5      | 5  | not valid TOML at column 1
            end = 10     | end = nan             | 4  | time.end is not finite. Give a time, such as "0.05 ms".
            end = 10     | end = 12:00:00        | 4  | time.end must be a quantity, not a date or time of day.
            [time]       | [[time]]              | 3  | time must be a table, not a list.
            [[probe]]    | [[probes]]            | 13 | unknown key "probes". Did you mean "probe"?
            [[tissue]]   | [[Tissue]]            | 5  | unknown key "Tissue". Did you mean "tissue"?
            [[tissue]]   | [tissue]              | 5  | tissue must be a list, not a table. Head each table with double brackets: [[tissue]].
            "cubic"      | "cubik"               | 6  | tissue[0].cell = "cubik" is unknown. Did you mean "cubic"?
            "0.6 S/m"    | 0.6                   | 8  | tissue[0].extracellular = "0.6" has no unit. Give a conductivity, such as "0.17 S/m".
            intracell    | intracel              | 7  | unknown key "intracelular" in tissue[0]. Did you mean "intracellular"?
            intracell    | #                     | 5  | tissue[0].intracellular is missing.
            across       | acros                 | 7  | unknown key "acros" in tissue[0].intracellular. Did you mean "across"?
            box = { size | file = "a";box = { size | 3 | mesh.box cannot stand beside mesh.file. Keep one of them.
            box = { size | # size                | 1  | mesh needs one of atrium, box, file, nurbs, strip, ventricle.
            { box        | { bxo                 | 10 | unknown key "bxo" in stimulus[0].region. Did you mean "box"?
            [[stimulus]] | conductivity = "1 S/m";[[stimulus]] | 7 | tissue[0].intracellular is not used beside conductivity.
            [[stimulus]] | [[bath]];[[stimulus]] | 9  | this table has no tags, and nor has the one at
            [[stimulus]] | tags = [1];[[bath]];tags = [2, 1];[[stimulus]] | 11 | bath[0].tags claims tag 1, as tissue[0].tags does.
            [[stimulus]] | [model];kind = "monodomain";[[bath]];[[stimulus]] | 11 | a [[bath]] cannot be combined with a monodomain model:
            [[probe]]    | [[probe]];name = "far";at = [0];[[probe]] | 17 | probe[1].name = "far" is used twice.
            """)
    void aFaultInTheFileGivesItsLine(String from, String to, int line, String message) {
        assertThatThrownBy(() -> SampleCases.read(folder, SHEET.replace(from, to.replace(';', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder.resolve("case.toml") + ", line " + line + ": " + message);
    }

    /** The last of a row's settings is blamed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time.end                       | is not KEY=VALUE.
            time..end=1                    | is not KEY=VALUE.
            probe[-1].name=a               | is not KEY=VALUE.
            mesh.fibres=[1, 0              | the value is not valid TOML.
            tissue.cell=cubic              | tissue is a list. Choose an item, as in tissue[0].
            time[0].end=1                  | time is not a list.
            time.end.x=1                   | time.end is not a table.
            probe[2].name=a                | probe[2] is beyond the end of the list. Indices count from 0, and probe[1] adds an item.
            solvr.tolerance=0.1            | unknown key "solvr". Did you mean "solver"?
            version=2                      | version is newer than this program's 1.
            model.kind=eikonl              | model.kind = "eikonl" is unknown. Did you mean "eikonal"?
            model.mass=1                   | model.mass must be text, not a number.
            time.step=0                    | time.step must be above zero.
            time.step=2 mm                 | time.step = "2 mm" is a length. Give a time, such as "0.05 ms".
            time.step=25                   | time.step leaves less than one step: 10.0 ms in steps of 25.0 ms.
            time.step=1e-300               | time.step makes more than 1000000000 steps
            time.end=1e12                  | time.end makes more than 1000000000 steps
            solver.tolerance=1             | solver.tolerance must lie between 0 and 1.
            solver.max_iterations=2.5      | solver.max_iterations cannot be 2.5. Give a whole number from 1 to 1000000.
            output.every=-1                | output.every must not be negative.
            mesh.box.spacing=1e-200        | mesh.box.spacing makes a mesh beyond the limit of
            mesh.atrium.spacing=400        | mesh.atrium.spacing is too coarse for the veins. Give at most 2.5 mm.
            mesh.atrium.spacing=1e-9       | mesh.atrium.spacing makes a mesh beyond the limit of
            mesh.box.size=[1, 1, 1, 1]     | mesh.box.size has 4 items.
            mesh.box.size[1]=0             | mesh.box.size[1] must be above zero.
            mesh.unit=mm                   | mesh.unit is for a mesh file.
            mesh.file=a;mesh.unit=inch     | mesh.unit = "1 inch" has an unknown unit.
            mesh.file="meshes\\new.pts"    | mesh.file holds a line break or another control character.
            mesh.fibres=[0, 0]             | mesh.fibres has no direction.
            mesh.sheets=[0, 1]             | mesh.sheets needs mesh.fibres as a vector.
            mesh.fibres=[1];mesh.sheets=[-2] | mesh.sheets is parallel to the fibres.
            tissue[0].tags=[]              | tissue[0].tags has 0 items.
            tissue[0].tags=[4294967297]    | tissue[0].tags[0] cannot be 4294967297.
            tissue[0].parameters.gNa=1     | unknown key "gNa" in tissue[0].parameters.
            tissue[0].extracellular=0 S/m  | tissue[0].extracellular must be above zero.
            tissue[0].intracellular=-1 S/m | tissue[0].intracellular must not be negative.
            tissue[0].thickness=1e200      | tissue[0].thickness is absurdly large.
            model.kind=bidomain;tissue[0].conductivity=1 S/m | tissue[0].conductivity is for a monodomain model.
            bath[0].tags=[2];bath[0].conductivity=0 | bath[0].conductivity must be above zero.
            stimulus[0].duration=0.02      | stimulus[0].duration is too short to cover the midpoint of a step of 0.05 ms.
            stimulus[0].strength=50        | stimulus[0].strength = "50" has no unit. Give a current per volume, such as "50000 uA/cm^3", or a current per area
            model.kind=monodomain;stimulus[0].kind=extracellular | a stimulus that is not transmembrane cannot be combined with a monodomain model: that model has no extracellular space.
            stimulus[0].kind=extracellular;stimulus[0].strength=1 pA/pF | stimulus[0].strength = "1 pA/pF" is a current per capacitance.
            probe[0].name=" "              | probe[0].name is empty.
            probe[0].name="a\\nb"          | probe[0].name holds a line break
            """)
    void aFaultInASettingNamesIt(String settings, String message) {
        List<String> each = List.of(settings.split(";"));
        assertThatThrownBy(() -> CaseReader.read(SampleCases.write(folder, SHEET), each, Optional.empty()))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("--set " + each.getLast() + ": " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            end = 10 ms       | Words, paths and quantities with units stand in quotes
            end = “10 ms”     | Replace the curly quotes
            end\u00a0= 10     | Retype the line
            end = 0,5         | Write numbers as 0.05
            end = .5          | Write numbers as 0.05
            end = 10 // ms    | A comment starts with #
            end: 10           | Each line is key = value
            end = "10         | Close the brackets and quotes
            end = "C:\\data"  | Write a path with forward slashes
            x = {d=,l¶[h]     | Close the brackets and quotes
            [mesh]            | Give each key and each [table] once
            """)
    void aSlipOfSyntaxGetsItsOwnFix(String line, String fix) {
        assertThatThrownBy(() -> SampleCases.read(folder, SHEET.replace("end = 10", line.replace('¶', '\n'))))
                .hasMessageContainingAll("line 4: not valid TOML", fix);
    }

    @Test
    void anOpenCarpFileIsKnownByItsExtensionInAnyCase() throws IOException {
        Path file = Files.writeString(folder.resolve("slab.PAR"), "tend = 10\n");
        assertThatThrownBy(() -> CaseReader.read(file, List.of(), Optional.empty()))
                .hasMessageStartingWith(file + ": imp_region[0].im is missing.");
    }

    @Test
    void aCaseThatCouldNotBeReadBackIsRefused() {
        String name = "n".repeat(TomlTree.MAX_CHARACTERS - SHEET.length());
        assertThatThrownBy(() -> SampleCases.read(folder, SHEET.replace("far", name)))
                .hasMessageContaining("with its defaults filled in, the case is longer than the limit");
    }

    @Test
    void legacyBytesAreRefusedInAValueThatLooksLikeAComment() throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), SHEET.replace("far", "#1 é"), ISO_8859_1);
        assertThatThrownBy(() -> CaseReader.read(file, List.of(), Optional.empty()))
                .hasMessageContaining("line 14: has bytes that are not UTF-8");
    }

    @Test
    void deepNestingAndGreatLengthAreRefused() {
        for (String deep :
                List.of("a = " + "[".repeat(50_000), "a = " + "{a=".repeat(50_000), "a.".repeat(50_000) + "a = 1")) {
            assertThatThrownBy(() -> SampleCases.read(folder, deep))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("line 1: not valid TOML");
        }
        assertThatThrownBy(() -> SampleCases.read(folder, "#\n".repeat(TomlTree.MAX_CHARACTERS)))
                .hasMessageContaining("is longer than the limit of 1000000 characters");
    }
}
