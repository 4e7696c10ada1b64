package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.input.BadInputException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RotorsTest {
    /** A plane wave up a sheet. */
    static final String PLANE = """
            [mesh]
            box = { size = [48, 36], spacing = 0.6 }

            [time]
            step = 0.125
            end = 320

            [solver]
            tolerance = 1e-9

            [[tissue]]
            cell = "rogers-mcculloch"
            conductivity = "0.03 S/m"
            surface_to_volume = "100 /mm"

            [output]
            every = 0

            [[stimulus]]
            region = { box = [[0, 0], [48, 2]] }
            strength = "50 pA/pF"
            duration = 1
            """;

    /** A second stimulus in its wake spreads backward, and curls up at both sides. */
    static final String EIGHT = PLANE + """
            [[stimulus]]
            region = { box = [[14, 0], [34, 22]] }
            strength = "50 pA/pF"
            start = 190
            duration = 1
            """;

    @TempDir
    Path scratch;

    @Test
    void aFigureOfEightHasTwoOfOppositeSignOnAnyRanks() {
        Run run = Run.of(scratch, EIGHT, 1);
        assertThat(run.summary().phaseSingularities()).isEqualTo(new SummaryFile.Singularities(2, 2));
        assertThat(run.text("summary.json"))
                .containsIgnoringWhitespaces("\"phase_singularities\":{\"final\":2,\"max\":2}");
        List<String> lines = run.text("singularities.csv").lines().toList();
        assertThat(lines.getFirst()).isEqualTo("time (ms),track,sign,x (mm),y (mm),z (mm)");
        assertThat(lines.stream().skip(1).map(line -> line.split(",")))
                .allMatch(row -> row[2].equals(Double.parseDouble(row[3]) < 24 ? "-1" : "1"))
                .extracting(row -> row[1])
                .containsOnly("1", "2");

        Run first = Run.of(scratch, EIGHT, 3, "time.end=270.5", "checkpoint.every=1000");
        ResumeTest.resume(scratch, first, 2, () -> false);
        assertThat(first.text("singularities.csv")).isEqualTo(run.text("singularities.csv"));
        assertThat(first.summary().phaseSingularities()).isEqualTo(new SummaryFile.Singularities(2, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "rogers-mcculloch, 50, 0.1, 250",
        "fenton-karma-3, 1, 0.1, 350",
        "mitchell-schaeffer, 1, 0.1, 400",
        "aliev-panfilov, 1, 0.1, 450",
        "courtemanche-1998-af, 80, 0.05, 300",
        "luo-rudy-1991, 80, 0.05, 450"
    })
    void aBeatFromAPointHasNoneAndPassesThroughEveryPhase(String cell, double strength, double step, double end) {
        Run run = Run.of(
                scratch,
                PLANE,
                1,
                "mesh.box={size=[8, 6], spacing=0.4}",
                "tissue[0].cell=" + cell,
                "tissue[0].conductivity=0.1 S/m",
                "stimulus[0].region={sphere={centre=[3, 2], radius=2}}",
                "stimulus[0].strength=" + strength + " pA/pF",
                "probe=[{name='far', at=[8, 6]}]",
                "output.variables=['phase']",
                "time.step=" + step,
                "time.end=" + end);
        assertThat(run.summary().phaseSingularities()).isEqualTo(new SummaryFile.Singularities(0, 0));
        assertThat(run.text("probes.csv")
                        .lines()
                        .skip(1)
                        .map(line -> (int) Math.floor(Double.parseDouble(line.split(",", -1)[2]) / 1.5708))
                        .distinct()
                        .toList())
                .startsWith(0, 1, -2);
    }

    @Test
    void aSurfaceThatIsNotThereIsRefused() {
        assertThatThrownBy(() -> Run.of(scratch, PLANE, 3, "measure.surface=[1, 7]"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no triangle on the myocardium has the tag 7");
    }
}
