package auricle.cell.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.Shared;
import auricle.cell.Beat;
import auricle.cell.CellPopulation;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class BuiltInCellsTest {
    static List<String> names() {
        return BuiltInCells.names();
    }

    public static CellModel model(String name) {
        return BuiltInCells.find(name).orElseThrow();
    }

    @Test
    void anUnknownNameOrAFamilyIsNotFound() {
        assertThat(BuiltInCells.find("fenton-karma")).isEmpty();
        assertThat(BuiltInCells.find("luo-rudy")).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("names")
    void restsAloneAndIsCapturedByAPositiveStimulus(String name) {
        CellModel model = model(name);
        double span = model.peakVoltage() - model.restingVoltage();
        for (int order = 1; order <= 2; order++) {
            Beat weak = Beat.of(model, order, 0.02, 30, Beat.pulse(1, 1, 0.03 * span));
            assertThat(weak.peak()).isLessThan(model.restingVoltage() + 0.05 * span);
            // The cubic loses up to 27 mV/ms, a quarter of its span, on the way to its threshold.
            double strength = name.equals("cubic") ? 0.6 : 0.35;
            Beat strong = Beat.of(model, order, 0.02, 30, Beat.pulse(1, 1, strength * span));
            assertThat(strong.peak()).isCloseTo(model.peakVoltage(), within(0.15 * span));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "ten-tusscher-2006-epi, ten_tusscher_model_2006_epi, 1, 52",
        "ten-tusscher-2006-m, ten_tusscher_model_2006_M, 1, 52",
        "ten-tusscher-2006-endo, ten_tusscher_model_2006_endo, 1, 52",
        "courtemanche-1998, courtemanche_ramirez_nattel_1998, 2, 20"
    })
    void firstBeatMatchesChaste(String name, String file, double duration, double strength) throws IOException {
        var expected = new Properties();
        try (Reader in = Files.newBufferedReader(Shared.file("data/cellml/expected/" + file + ".summary"))) {
            expected.load(in);
        }
        Beat beat = Beat.of(model(name), 2, 0.01, 520, Beat.pulse(100, duration, strength));
        assertThat(model(name).stateNames()).hasSize(Integer.parseInt(expected.getProperty("Num_ODEs")) - 1);
        assertThat(beat.apd(90)).isCloseTo(Double.parseDouble(expected.getProperty("APD90")), withinPercentage(0.3));
        assertThat(beat.apd(50)).isCloseTo(Double.parseDouble(expected.getProperty("APD50")), withinPercentage(0.5));
        assertThat(beat.peak()).isCloseTo(Double.parseDouble(expected.getProperty("V_max")), within(0.5));
    }

    @ParameterizedTest
    @CsvSource({
        "ten-tusscher-2006-epi, 1, 52",
        "ten-tusscher-2006-m, 1, 52",
        "ten-tusscher-2006-endo, 1, 52",
        "courtemanche-1998, 2, 20"
    })
    void aStepOfATenthOfAMillisecondIsStable(String name, double duration, double strength) {
        double apd = Beat.of(model(name), 2, 0.025, 450, Beat.pulse(1, duration, strength))
                .apd(90);
        for (int order = 1; order <= 2; order++) {
            Beat beat = Beat.of(model(name), order, 0.1, 600, Beat.pulse(1, duration, strength));
            assertThat(beat.cell().firstNonFinite()).isEmpty();
            assertThat(beat.apd(90)).isCloseTo(apd, withinPercentage(2));
            assertThat(beat.peak()).isCloseTo(model(name).peakVoltage(), within(8.0));
        }
    }

    @Test
    void fibrillationHalvesTwoPotassiumCurrentsAndCutsTheCalciumCurrent() {
        CellModel healthy = model("courtemanche-1998");
        CellModel remodelled = model("courtemanche-1998-af");
        var cell = new CellPopulation(healthy, 1, 1, 0.1);
        Map.of("i_to", 0.5, "i_Kur", 0.5, "i_Ca_L", 0.3, "i_K1", 1.0, "i_Na", 1.0)
                .forEach((current, ratio) -> assertThat(
                                remodelled.variable(current).value(0, cell, 0)
                                        / healthy.variable(current).value(0, cell, 0))
                        .as(current)
                        .isCloseTo(ratio, within(1e-12)));
    }

    /** At -47.13 mV the sodium gate's opening rate is 0 / 0 as written. */
    @Test
    void aVariableTakesItsLimitAtARemovableSingularity() {
        CellModel model = model("luo-rudy-1991");
        assertThat(model.variable("alpha_m").value(-47.13, new CellPopulation(model, 1, 1, 0.1), 0))
                .isCloseTo(3.2, within(1e-9));
    }

    /** Halving the step twice, on the plateau: the sodium gates' rates jump at -40 mV, which no scheme resolves. */
    @ParameterizedTest
    @ValueSource(strings = {"ten-tusscher-2006-epi", "courtemanche-1998"})
    void everyStateOfADetailedCellIsSecondOrder(String name) {
        CellModel model = model(name);
        CellPopulation[] cells = new CellPopulation[3];
        for (int level = 0; level < cells.length; level++) {
            double dt = 0.004 / (1 << level);
            cells[level] = new CellPopulation(model, 1, 2, dt);
            for (int n = 0; n < 250 << level; n++) {
                cells[level].step(new double[] {-30 + 20 * n * dt}, new double[1]);
            }
        }
        for (int s = 0; s < model.stateNames().size(); s++) {
            double coarse = cells[0].state(s, 0) - cells[1].state(s, 0);
            double fine = cells[1].state(s, 0) - cells[2].state(s, 0);
            if (Math.abs(coarse) > 1e-12) {
                assertThat(coarse / fine).as(model.stateNames().get(s)).isBetween(3.6, 4.4);
            }
        }
    }

    /** D is 0.1 mm^2/ms. The first two speeds are exact. The others come from finite differences at 0.01 mm and 0.0002 ms. */
    @ParameterizedTest
    @CsvSource({
        "cubic, 0.5037",
        "mckean, 0.8433",
        "fenton-karma-3, 0.455",
        "fenton-karma-4, 0.282",
        "aliev-panfilov, 0.3725",
        "rogers-mcculloch, 0.560"
    })
    void frontsMoveAtTheirKnownSpeeds(String name, double speed) {
        CellModel model = model(name).withParameters(name.equals("aliev-panfilov") ? Map.of("alpha", 0.2) : Map.of());
        // A current that jumps makes the error of first order.
        int fine = name.equals("mckean") ? 2 : 1;
        double dx = 0.025 / fine;
        double dt = 0.002 / (fine * fine);
        double middle = (model.restingVoltage() + model.peakVoltage()) / 2;
        double[] v = new double[400 * fine];
        double[] current = new double[v.length];
        var cells = new CellPopulation(model, v.length, 1, dt);
        Arrays.fill(v, model.initialVoltage());
        Arrays.fill(v, 0, 40 * fine, model.peakVoltage());
        int stepsBetween = 0;
        for (int n = 0; n < 30_000 && v[320 * fine] < middle; n++) {
            cells.step(v, current);
            double left = v[0];
            for (int i = 0; i < v.length; i++) {
                double curvature = (left - 2 * v[i] + v[Math.min(i + 1, v.length - 1)]) / (dx * dx);
                left = v[i];
                v[i] += dt * (0.1 * curvature - current[i]);
            }
            stepsBetween += v[200 * fine] > middle ? 1 : 0;
        }
        assertThat(120 * fine * dx / (stepsBetween * dt)).isCloseTo(speed, withinPercentage(1));
    }
}
