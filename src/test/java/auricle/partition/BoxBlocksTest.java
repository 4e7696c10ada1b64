package auricle.partition;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Meshes;
import auricle.mesh.generate.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoxBlocksTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 40})
    void blocksArePartsOfTheWholeBox(int ranks) {
        for (double[] size : new double[][] {{5}, {3, 2}, {2, 1.5, 1}, {0.5, 0.5, 9}}) {
            for (double bath : new double[] {0, 0.4, 4}) {
                Box box = new Box(size, 0.5, bath);
                PartAssertions.assertCutFrom(
                        box.mesh(),
                        IntStream.range(0, ranks)
                                .mapToObj(r -> BoxBlocks.part(box, r, ranks))
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 8})
    void myocardiumAndBathAreEachBalanced(int ranks) {
        for (Box box : List.of(new Box(new double[] {20, 7, 1}, 0.25, 2), new Box(new double[] {1, 1, 30}, 0.25, 60))) {
            Quality quality = ThreadRanks.call(
                            ranks, comm -> Quality.of(comm, BoxBlocks.part(box, comm.rank(), ranks), Meshes::isBath))
                    .getFirst();
            assertThat(quality.myocardialBalance()).isBetween(1.0, 1.1);
            assertThat(quality.bathBalance()).isBetween(1.0, 1.1);
        }
    }

    @Test
    void numbersPassThirtyTwoBits() {
        int ranks = 1 << 20;
        Part last = BoxBlocks.part(new Box(new double[] {2047, 2047, 2047}, 1, 0), ranks - 1, ranks);
        assertThat(Arrays.stream(last.nodeIds()).max()).hasValue((1L << 33) - 1);
        assertThat(Arrays.stream(last.elementIds()).max()).hasValue(6L * 2047 * 2047 * 2047 - 1);
        assertThat(Arrays.stream(last.owners())
                        .filter(owner -> owner == ranks - 1)
                        .count())
                .isEqualTo(1 << 13);
    }
}
