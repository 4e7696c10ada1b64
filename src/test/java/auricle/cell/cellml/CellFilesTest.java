package auricle.cell.cellml;

import static auricle.cell.cellml.Models.component;
import static auricle.cell.cellml.Models.connect;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.casefile.read.CaseReader;
import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellFilesTest {
    private static final String PULSE = "(piecewise (piece -6 (leq 0.01 t 0.012)) (otherwise 0))";

    @TempDir
    Path folder;

    private Path file(String body) throws IOException {
        return Models.write(folder.resolve("m.cellml"), "2.0", body);
    }

    private CellModel load(String body) throws IOException {
        return CellFiles.load(file(body));
    }

    /** Through the compiled kernel, with the states at their initial values. */
    private static double current(CellModel model, double voltage) {
        double[] current = new double[1];
        new CellPopulation(model, 1, 2, 0.01).step(new double[] {voltage}, current);
        return current[0];
    }

    private void assertRefused(String body, String... words) {
        assertThatThrownBy(() -> load(body))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    /** The voltage is 0.5. The values are from tables. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
(plus (sin V) (times 2 (cos V)) (times 4 (tan V)))         | 4.4198006
(plus (sec V) (times 2 (csc V)) (times 4 (cot V)))         | 12.6331041
(plus (sinh V) (times 2 (cosh V)) (times 4 (tanh V)))      | 4.6248159
(plus (sech V) (times 2 (csch V)) (times 4 (coth V)))      | 13.3807020
(plus (arcsin V) (times 2 (arccos V)) (times 4 (arctan V))) | 4.4725843
(plus (arcsinh (minus V)) (times 2 (arctanh V)) (arccosh (divide 1 V))) | 1.9343584
(plus (arcsech V) (arccsch V) (arccot V))                  | 3.8677421
(plus (arcsec -2) (arccsc 2) (arccoth 2))                  | 3.1673000
(plus (log V) (ln V) (log (logbase 2) V))                  | -1.9941772
(plus (root V) (root (degree 3) (times -16 V)))            | -1.2928932
(plus (floor (minus V)) (times 3 (ceiling V)) (abs (minus V))) | 2.5
(plus (rem -7.2 V) (quotient -7.2 V))                      | -14.2
(plus (min 3 V 1) (max V 2 1) (factorial (times 8 V)))     | 26.5
(power (minus V) n)                                        | -0.125
(times <pi/> <exponentiale/> (exp V))                      | 14.0796414
(plus <cn~type='e-notation'>2<sep/>-1</cn> <cn~type='rational'>1<sep/>4</cn>) | 0.45
(piecewise (piece 1 (xor (gt V 0) (neq V 1))) (piece 2 (and <true/> (not (lt 0 V 0.4)))) (otherwise 3)) | 2
(piecewise (piece 1 (or <false/> (geq V 1) (eq V 0))) (otherwise 3)) | 3
""")
    void mathematicsHasItsMeaning(String term, double expected) throws IOException {
        assertThat(-current(load(component("c", "t:ms V:mV=0 n:=3", "V' " + term)), 0.5))
                .isCloseTo(expected, within(2e-7));
    }

    @Test
    void voltsAndSecondsBecomeMillivoltsAndMilliseconds() throws IOException {
        CellModel model = load(component(
                        "membrane",
                        "t:second V:volt=-0.08 C:uF=2 i:uA push:uA",
                        "(times C V') (minus (plus i push))",
                        "push " + PULSE)
                + component("leak", "t:ms V:mV i:uA g:=0.5 y:=1", "i (times g (plus V 80))", "y' (minus y)")
                + connect("membrane", "leak", "t", "V", "i"));
        assertThat(model.initialVoltage()).isCloseTo(-80, within(1e-12));
        assertThat(model.specificCapacitance()).contains(2.0);
        assertThat(current(model, -70)).isCloseTo(2.5, within(1e-12));
        assertThat(current(model.withParameters(Map.of("g", 1.0)), -70)).isCloseTo(5, within(1e-12));
        assertThat(model.stateNames()).containsExactly("y");
        assertThat(DoubleStream.of(9, 11, 13)
                        .map(model.stimulus().orElseThrow())
                        .toArray())
                .containsExactly(new double[] {0, 3, 0}, within(1e-12));
        var cell = new CellPopulation(model, 1, 1, 1);
        cell.step(new double[1], new double[1]);
        assertThat(cell.state(0, 0)).isCloseTo(Math.exp(-1), within(1e-12));
    }

    @Test
    void aPulseWithinTheRateIsTheStimulusUnlessThereIsToBeNone() throws IOException {
        Path file = file(component("c", "t:second V:mV=0", "V' (minus (minus V) " + PULSE + ")"));
        assertThat(CellFiles.load(file).stateNames()).isEmpty();
        assertThat(CellFiles.load(file).stimulus().orElseThrow().applyAsDouble(11))
                .isCloseTo(0.006, within(1e-15));
        CellModel driven = CellFiles.load(file, new Roles(Optional.empty(), Optional.of("none"), Optional.empty()));
        var cell = new CellPopulation(driven, 1, 1, 1);
        double[] current = new double[1];
        for (int ms = 0; ms <= 11; ms++) {
            cell.step(new double[1], current);
        }
        assertThat(driven.stimulus()).isEmpty();
        assertThat(current[0]).isCloseTo(-0.006, within(1e-15));
    }

    @Test
    void aVoltageMayBeALinearFunctionOfANormalisedState() throws IOException {
        CellModel model = load(component(
                "c", "t:ms u:=0.1 v:=1 Vm:mV", "Vm (plus -85 (times 100 u))", "u' (minus (times u v))", "v' 0"));
        assertThat(model.initialVoltage()).isCloseTo(-75, within(1e-12));
        assertThat(current(model, -35)).isCloseTo(50, within(1e-12));
    }

    @Test
    void initialValuesMayBeVariablesAndFollowParameters() throws IOException {
        CellModel model =
                load(component("c", "t:ms V:mV=E E:mV=-80 y:=steady steady:", "steady (divide V 100)", "y' 0", "V' y"));
        assertThat(current(model, 0)).isCloseTo(0.8, within(1e-12));
        assertThat(current(model.withParameters(Map.of("E", -60.0)), 0)).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void eachImportIsAnInstanceWithItsChildrenAndUnits() throws IOException {
        Files.createDirectory(folder.resolve("the parts"));
        Models.write(
                folder.resolve("the parts/units.xml"),
                "1.1",
                "<units name='kV'><unit units='volt' prefix='kilo'/></units>");
        Models.write(
                folder.resolve("the parts/leak.xml"),
                "1.1",
                "<import xlink:href='units.xml'><units name='big' units_ref='kV'/></import>"
                        + component("leak", "V:big i: g:", "i (times 1e6 g V)") + component("inner", "g:=2")
                        + component("outsider", "V:mV=7")
                        + "<group><relationship_ref relationship='encapsulation'/><component_ref component='leak'><component_ref component='inner'/></component_ref></group>"
                        + (connect("leak", "inner", "g") + connect("leak", "outsider", "V"))
                                .replaceAll("<connection ([^>]*)>", "<connection><map_components $1/>"));
        CellModel model = load(
                "<import xlink:href='the%20parts/leak.xml'><component name='a' component_ref='leak'/><component name='b' component_ref='leak'/></import>"
                        + component("c", "t:ms V:mV=0 i: j:", "V' (minus (plus i j))") + connect("c", "a", "V", "i")
                        + connect("c", "b", "V", "i").replace("variable_1='i'", "variable_1='j'"));
        assertThat(model.parameters()).containsOnlyKeys("a_inner__g", "b_inner__g");
        assertThat(current(model.withParameters(Map.of("b_inner__g", 5.0)), 3)).isCloseTo(21, within(1e-12));
    }

    @Test
    void anAmbiguityIsReportedAndSettledByANameOrAnAnnotation() throws IOException {
        String two = component("c", "t:ms a:mV=1 b:mV=2", "a' 0", "b' 0");
        assertRefused(two, "voltage is ambiguous", "c.a or c.b", "cellml = { voltage");
        assertThat(CellFiles.load(file(two), new Roles(Optional.of("c.b"), Optional.empty(), Optional.empty()))
                        .initialVoltage())
                .isEqualTo(2);
        String annotated = two.replace("name='a'", "name='a' id='x'")
                + "<RDF xmlns='urn:rdf'><Description about='#x'><is resource='urn:terms#membrane_voltage'/></Description></RDF>";
        assertThat(load(annotated).initialVoltage()).isEqualTo(1);
        assertRefused(
                component("c", "t:ms V:mV=0 p:uA q:uA", "V' (plus p q)", "p t", "q t"),
                "stimulus is ambiguous",
                "c.p",
                "c.q");
        assertRefused(
                component("c", "t:ms V:mV=0 p:uF=1 q:uF=1", "V' (divide V (plus p q))"), "capacitance is ambiguous");
    }

    @Test
    void whatCannotBeSolvedIsRefusedWithItsCause() {
        assertRefused(
                component("c", "t:ms V:mV=0 a: b:", "V' a", "a (exp b)", "b (exp a)"),
                "line 9",
                "loop: c.a needs c.b needs c.a");
        assertRefused(component("c", "t:ms V:mV=0 a:", "V' a", "(plus a (exp a)) V"), "c.a only implicitly");
        assertRefused(
                component("c", "t:ms V:mV=0", "V' 0").replace("<math", "<reset/><math"), "<reset> is not supported");
        assertRefused(component("c", "t:ms V:mV=0 a:", "V' a"), "c.a has no value");
        assertRefused(component("c", "t:ms V:mV", "V' 0"), "no initial value");
        assertRefused(component("c", "t:ms V:mV=0", "V' 0", "V' 1"), "c.V' already has an equation");
        assertRefused(component("c", "t:ms V:mV=0", "V' (gcd V 1)"), "<gcd>");
        assertRefused(component("c", "V:mv"), "\"mv\" are not defined");
        assertRefused("<units name='x'><unit units='x'/></units>" + component("c", "V:x"), "in a circle");
        assertRefused(
                component("c", "V:mV") + component("d", "V:ms") + connect("c", "d", "V"), "measure different things");
        assertRefused("<import xlink:href='gone.cellml'/>", "gone.cellml", "no such file");
        assertRefused("<import xlink:href='m.cellml'/>", "leads back");
        assertRefused(
                "<import xlink:href='"
                        + Path.of(folder.toString(), "other.cellml").toUri() + "'/>",
                "never loaded");
        assertRefused("<a>".repeat(300), "nested more than 250");
        assertRefused("<component>", "not readable XML");
        assertRefused(component("c", "t:ms V:mV=0", "V' (plus" + " V".repeat(5000) + ")"), "more than 1000 operations");
    }

    @Test
    void nothingOutsideTheFileIsLoaded() throws IOException {
        Path file = file(component("c", "t:ms V:mV=0", "V' <cn>&x;</cn>"));
        String model = Files.readString(file);
        Files.writeString(folder.resolve("x.txt"), "1");
        Files.writeString(folder.resolve("x.dtd"), "<!ENTITY x '1'>");
        for (String doctype : List.of(
                "[<!ENTITY x SYSTEM '" + folder.resolve("x.txt").toUri() + "'>]",
                "SYSTEM '" + folder.resolve("x.dtd").toUri() + "'")) {
            Files.writeString(file, "<!DOCTYPE model " + doctype + ">" + model);
            assertThatThrownBy(() -> CellFiles.load(file))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("never loaded");
        }
        Files.writeString(file, ("<!DOCTYPE model [<!ENTITY x '4'>]>" + model).replace("\n", "\r\n"), UTF_16);
        assertThat(current(CellFiles.load(file), 0)).isEqualTo(-4);
    }

    @Test
    void aCaseNamesTheFileItsVariablesAndItsParameters() throws IOException {
        file(component("c", "t:ms a:mV=1 b:mV=2 C:uF=2 g:=1", "a' 0", "b' (minus (divide (times g b) C))"));
        Path toml = Files.writeString(folder.resolve("case.toml"), """
mesh.box = { size = [1], spacing = 0.5 }
model.kind = "monodomain"
time = { step = 0.1, end = 1 }
[[tissue]]
cell = "m.cellml"
cellml = { voltage = "c.b" }
parameters = { g = 3 }
conductivity = "0.1 S/m"
""");
        var tissue =
                CaseReader.read(toml, List.of(), Optional.empty()).tissues().getFirst();
        assertThat(current(tissue.myocardium().cell(), 4)).isEqualTo(6);
        assertThat(tissue.myocardium().capacitance())
                .isEqualTo(Quantity.parse("2 uF/cm^2", SourceLocation.of(toml), "", Dimension.CAPACITANCE_PER_AREA)
                        .value());
    }
}
