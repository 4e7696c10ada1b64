package auricle.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tutorial of docs/tutorials/java.md, which quotes the lines between the two marks. */
class TutorialTest {
    @TempDir
    Path folder;

    @Test
    void aFrontIsBuiltRunAndWatched() {
        // begin
        List<Double> trace = new ArrayList<>();
        Result result = Experiment.parse("""
                        [mesh]
                        box = { size = [10], spacing = 0.05 }

                        [[tissue]]
                        cell = "luo-rudy-1991"
                        conductivity = "1.334 mS/cm"

                        [[initial]]
                        region = { box = [[0], [1]] }
                        voltage = 20
                        """)
                .set("time", Map.of("scheme", "explicit", "step", 0.01, "end", 15))
                .set("probe[0]", Map.of("name", "near", "at", List.of(4)))
                .set("probe[1]", Map.of("name", "far", "at", List.of(8)))
                .ranks(3)
                .onStep(step -> trace.add(step.voltage("far")))
                .run(folder);
        double delay = result.number("probes.far.activation") - result.number("probes.near.activation");
        // end
        assertThat(4 / delay).isCloseTo(0.648, withinPercentage(2));
        assertThat(trace).hasSize(1501).startsWith(-83.853);
        assertThat(trace.getLast()).isPositive();
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theManualQuotesIt() throws IOException {
        String source = Files.readString(Path.of("src/test/java/auricle/api/TutorialTest.java"));
        String lines = source.substring(source.indexOf("// begin\n") + 9, source.indexOf("        // end\n"));
        assertThat(Files.readString(Path.of("docs/tutorials/java.md"))).containsIgnoringWhitespaces(lines);
    }

    @Test
    void nodesKeepTheirNumbersAndFaultsAreOrdinaryExceptions() {
        Experiment front = Experiment.read(Path.of("examples/nurbs-front.toml"))
                .set("mesh.box", Map.of("size", List.of(9), "spacing", 0.5));
        assertThatThrownBy(() -> front.set("time.edn", 1).run(folder))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("edn");
        assertThatThrownBy(() -> front.ranks(2)
                        .onStep(step -> {
                            throw new ArithmeticException(
                                    step.nodeCount() + " " + step.voltage(2) + " " + step.voltage(3));
                        })
                        .run(folder))
                .hasMessage("19 100.0 0.0");
    }
}
