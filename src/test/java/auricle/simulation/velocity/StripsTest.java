package auricle.simulation.velocity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.casefile.Case;
import auricle.casefile.read.CaseReader;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.monitor.RunLog;
import auricle.simulation.setup.Geometry;
import auricle.tissue.model.Domain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StripsTest {
    @TempDir
    Path scratch;

    /** This goes past the cache, from which a second run would take the first one's strips. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void stripsFollowACurvedWallAndAreTheSameOnAnyPartition(int dimension) throws IOException {
        Mesh flat = dimension == 2 ? TestMeshes.jittered(0.5, 20, 5) : TestMeshes.jittered(0.5, 20, 3, 1.5);
        TestMeshes.write(
                scratch,
                TestMeshes.mapped(
                        flat,
                        point -> new Vector3(
                                (10 - point.z()) * Math.sin(point.x() / 10),
                                point.y(),
                                (10 - point.z()) * Math.cos(point.x() / 10))));
        Path file = Files.writeString(scratch.resolve("case.toml"), """
                mesh = { file = "mesh.pts", fibres = [0, 1, 0] }
                time = { end = 1 }
                tissue = [{ cell = "courtemanche-1998", conductivity = "0.1 S/m" }]
                """);
        Case problem = CaseReader.read(file, List.of(), Optional.empty());
        List<CutStrip> serial = strips(problem, dimension, 1);
        assertThat(serial).hasSize(3).allMatch(strip -> strip.length() >= 24);
        assertThat(CutStrip.pack(strips(problem, dimension, 3))).isEqualTo(CutStrip.pack(serial));
        assertThat(CutStrip.pack(CutStrip.unpack(CutStrip.pack(serial), dimension + 1)))
                .isEqualTo(CutStrip.pack(serial));
    }

    @Test
    void aStratifiedSampleHasTheMeanOfSkewedValues() {
        double[] values = IntStream.range(0, 32)
                .mapToDouble(k -> Math.exp(k * 7 % 32 / 16.0))
                .toArray();
        int[] picks = StratifiedSample.of(values, 6);
        assertThat(picks).hasSize(6).doesNotHaveDuplicates();
        assertThat(Arrays.stream(picks).mapToDouble(k -> values[k]).average().orElseThrow())
                .isCloseTo(Arrays.stream(values).average().orElseThrow(), withinPercentage(1.5));
    }

    private static List<CutStrip> strips(Case problem, int dimension, int ranks) {
        List<CutStrip> strips = new ArrayList<>();
        ThreadRanks.run(ranks, comm -> {
            Domain domain = Geometry.of(comm, problem, RunLog.SILENT).domain();
            List<CutStrip> cut = new StripCutter(domain, new ElementKind(dimension, 2), 0.5).cut(1, 24, 6, 3);
            if (comm.rank() == ranks - 1) {
                strips.addAll(cut);
            }
        });
        return strips;
    }
}
