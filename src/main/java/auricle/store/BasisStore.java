package auricle.store;

import auricle.comm.Communicator;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.hdf5.NumberType;
import auricle.hdf5.Xdmf;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes modes on the mesh of a run, as a series whose "time" is the mode's number. Each rank has a block of rows. */
public final class BasisStore {
    /** Blocks that are multiples of this many rows never share a page. */
    public static final int ROW_MULTIPLE = FileLayout.PAGE_BYTES / Double.BYTES;

    private BasisStore() {}

    /** Collective. The modes are numbered from 0, and each gives this rank's rows. */
    public static void write(
            Communicator comm, Path folder, StoredSeries like, long firstRow, int count, IntFunction<double[]> modes) {
        List<DatasetSpec> tables = IntStream.rangeClosed(1, count)
                .mapToObj(mode -> new DatasetSpec(
                        String.format(Locale.ROOT, "/mode/%06d", mode), NumberType.FLOAT64, like.nodes(), 1))
                .toList();
        SharedFile.replace(comm, folder.resolve("basis.h5"), SharedFile.FORMAT_VERSION, tables, file -> {
            for (int mode = 0; mode < count; mode++) {
                try (Arena arena = Arena.ofConfined()) {
                    file.write(
                            tables.get(mode), firstRow, arena.allocateFrom(ValueLayout.JAVA_DOUBLE, modes.apply(mode)));
                }
            }
        });
        if (comm.rank() == 0) {
            Disk.create(
                    folder.resolve("mesh.h5"),
                    copy -> Files.copy(like.folder().resolve("mesh.h5"), copy, StandardCopyOption.REPLACE_EXISTING));
            String mesh = like.meshXdmf();
            Disk.replace(
                    folder.resolve("basis.xdmf"),
                    IntStream.range(0, count)
                            .mapToObj(mode -> Xdmf.frame(
                                    "basis", mode + 1, mesh + Xdmf.pointArray("mode", "basis.h5", tables.get(mode))))
                            .collect(Collectors.joining("", Xdmf.seriesStart("basis"), Xdmf.SERIES_END)));
        }
    }
}
