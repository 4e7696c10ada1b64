package auricle.hdf5;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileLayoutTest {
    @TempDir
    Path folder;

    /** The large dataset is a hole, which takes no room on the disk. */
    @Test
    void aDatasetBeyondFourGigabytesIsFilledInPlace() throws IOException {
        Path path = folder.resolve("large.h5");
        var large = new DatasetSpec("/a/large", NumberType.FLOAT64, 200_000_000, 3);
        var small = new DatasetSpec("/b/small", NumberType.INT64, 2, 2);
        long[] offsets = FileLayout.create(path, 1, List.of(large, small));
        assertThat(offsets[0] % FileLayout.PAGE_BYTES).isZero();
        assertThat(offsets[1]).isGreaterThan(1L << 32);

        MemorySegment row = MemorySegment.ofArray(new long[2]);
        NumberType.INT64.set(row, 0, 5e9);
        NumberType.INT64.set(row, 1, -1);
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.wrap(row.toArray(ValueLayout.JAVA_BYTE)), offsets[1] + small.rowBytes());
        }
        try (var file = new HdfFile(path)) {
            assertThat(file.getDatasetByPath(large.path()).getDimensions()).containsExactly(200_000_000, 3);
            assertThat(file.getDatasetByPath(small.path()).getDataFlat())
                    .isEqualTo(new long[] {0, 0, 5_000_000_000L, -1});
        }
    }
}
