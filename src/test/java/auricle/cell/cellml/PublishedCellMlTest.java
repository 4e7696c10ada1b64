package auricle.cell.cellml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.cell.Beat;
import auricle.cell.CellPopulation;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedCellMlTest {
    private static final double END = 620;

    private static CellModel load(String name) {
        return CellFiles.load(Shared.file("data/cellml/" + name + ".cellml"));
    }

    private static Beat beat(CellModel model, CellPopulation cell, double dt) {
        DoubleUnaryOperator stimulus = model.stimulus().orElse(_ -> 0);
        return Beat.of(cell, model.initialVoltage(), 2, dt, END, t -> stimulus.applyAsDouble(t - dt / 2));
    }

    private static Beat beat(CellModel model, double dt) {
        return beat(model, CellPopulation.interpreted(model, 2, dt), dt);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "beeler_reuter_model_1977",
                "courtemanche_ramirez_nattel_1998",
                "difrancesco_noble_model_1985",
                "luo_rudy_1991",
                "nygren_atrial_model_1998",
                "ohara_rudy_2011_endo",
                "stewart_zhang_model_2008_ss",
                "ten_tusscher_model_2006_M",
                "ten_tusscher_model_2006_endo",
                "ten_tusscher_model_2006_epi"
            })
    void theFirstBeatMatchesChasteAtATissueStep(String name) throws IOException {
        var expected = new Properties();
        try (Reader in = Files.newBufferedReader(Shared.file("data/cellml/expected/" + name + ".summary"))) {
            expected.load(in);
        }
        CellModel model = load("v1/" + name);
        Beat beat = beat(model, 0.05);
        assertThat(model.stateNames()).hasSize(Integer.parseInt(expected.getProperty("Num_ODEs")) - 1);
        assertThat(beat.apd(90)).isCloseTo(Double.parseDouble(expected.getProperty("APD90")), withinPercentage(0.5));
        assertThat(beat.peak()).isCloseTo(Double.parseDouble(expected.getProperty("V_max")), within(1.5));
    }

    @Test
    void theStiffGrandiCellFollowsLsodaAtALongStep() throws IOException {
        CellModel model = load("v2/grandi-2011_v2");
        double[] voltage =
                beat(model, new CellPopulation(model, 1, 2, 0.1), 0.1).voltage();
        List<String> rows = Files.readAllLines(Shared.file("data/cellml/expected/grandi-2011_beat1.csv"));
        // Every 10 ms, after the upstroke.
        for (int n = 600; n < 6000; n += 100) {
            assertThat(voltage[n]).isCloseTo(Double.parseDouble(rows.get(n + 1).split(",", -1)[1]), within(0.2));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "v1/ToRORd_dynCl_endo, 0.1",
        "v1/bueno_2007_epi, 0.1",
        "v2/noble_model_1962, 0.1",
        "v2/fabbri_fantini_wilders_severi_human_san_model_2017, 0.1",
        "v2/hodgkin_huxley_squid_axon_model_1952, 0.02"
    })
    void theOthersBeatAsHighAsTheyWereFoundTo(String name, double dt) {
        CellModel model = load(name);
        double rest = model.restingVoltage();
        Beat beat = beat(model, dt);
        double reach =
                Arrays.stream(beat.voltage()).map(v -> Math.abs(v - rest)).max().orElseThrow();
        assertThat(beat.cell().firstNonFinite()).isEmpty();
        assertThat(reach).isGreaterThan(1).isCloseTo(Math.abs(model.peakVoltage() - rest), withinPercentage(10));
    }

    /** Without a stimulus, which some files count as a flux of potassium: both start above their threshold. */
    @ParameterizedTest
    @CsvSource({
        "luo-rudy-1991, v1/luo_rudy_1991",
        "difrancesco-noble-1985, v1/difrancesco_noble_model_1985",
        "grandi-2011, v2/grandi-2011_v2",
        "courtemanche-1998, v1/courtemanche_ramirez_nattel_1998",
        "ten-tusscher-2006-epi, v1/ten_tusscher_model_2006_epi",
        "ten-tusscher-2006-m, v1/ten_tusscher_model_2006_M",
        "ten-tusscher-2006-endo, v1/ten_tusscher_model_2006_endo"
    })
    void aBuiltInModelIsItsFilesTwin(String name, String file) {
        Function<CellModel, double[]> trace =
                model -> Beat.of(CellPopulation.interpreted(model, 2, 0.05), -30, 2, 0.05, 450, _ -> 0)
                        .voltage();
        assertThat(trace.apply(BuiltInCells.find(name).orElseThrow()))
                .containsExactly(trace.apply(load(file)), within(0.01));
    }

    @Test
    void anIncompleteSetOfImportsNamesItsMissingFile() {
        assertThatThrownBy(() -> load("v2/imports_HH/MembraneModel"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("SodiumChannelController.cellml", "no such file");
    }
}
