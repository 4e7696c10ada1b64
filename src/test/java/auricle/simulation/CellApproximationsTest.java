package auricle.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.casefile.read.CaseReader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Single precision and multirate stepping in whole runs, across ranks and checkpoints. */
class CellApproximationsTest {
    /** Two models, so that cells are gathered, and a rank may lack one of them. */
    private static final String CASE = """
            [mesh]
            box = { size = [12, 1], spacing = 0.25 }
            [model]
            precision = "single"
            [time]
            step = 0.05
            end = 20
            scheme = "bdf1"
            multirate = true
            [solver]
            tolerance = 1e-12
            [[substrate]]
            tag = 20
            region = { box = [[9, 0], [12, 1]] }
            [[tissue]]
            cell = "luo-rudy-1991"
            conductivity = "0.2 S/m"
            [[tissue]]
            tags = [20]
            cell = "mitchell-schaeffer"
            parameters = { V_min = -84, V_max = 20 }
            conductivity = "0.2 S/m"
            [[stimulus]]
            region = { box = [[0, 0], [1, 1]] }
            strength = "50 pA/pF"
            duration = 2
            [[probe]]
            name = "middle"
            at = [6, 0.5]
            """;

    @TempDir
    Path scratch;

    /** The checkpoint lies within an interval. Had it lost the held currents, the error would be some 0.01 mV. */
    @Test
    void aRunResumedOnOtherRanksEqualsAnUnbrokenOne() {
        Run unbroken = Run.of(scratch, CASE, 1);
        Run resumed = resume(Run.of(scratch, CASE, 3, "time.end=7.1", "checkpoint.every=7.1"), 2);
        assertThat(resumed.lastFrame("Vm")).containsExactly(unbroken.lastFrame("Vm"), within(1e-4));
        Run exact = Run.of(scratch, CASE, 1, "model.precision=double", "time.multirate=false");
        assertThat(unbroken.activation("middle"))
                .isNotEqualTo(exact.activation("middle"))
                .isCloseTo(exact.activation("middle"), withinPercentage(0.3));
    }

    /** The tolerance may change at a resume, and with it the precision that "auto" gives. */
    @ParameterizedTest
    @CsvSource({"1e-6, 1e-9", "1e-9, 1e-6"})
    void aCheckpointResumesInTheOtherPrecision(String before, String after) {
        String auto = "model.precision=auto";
        Run first =
                Run.of(scratch, CASE, 2, auto, "solver.tolerance=" + before, "time.end=3.1", "checkpoint.every=3.1");
        assertThat(resume(first, 1, auto, "solver.tolerance=" + after).activation("middle"))
                .isCloseTo(Run.of(scratch, CASE, 1).activation("middle"), withinPercentage(0.01));
    }

    private static Run resume(Run first, int ranks, String... settings) {
        first.resume(CaseReader.parse(CASE, List.of(settings)), ranks, () -> false);
        assertThat(first.summary().resumedAt()).isPositive();
        return first;
    }
}
