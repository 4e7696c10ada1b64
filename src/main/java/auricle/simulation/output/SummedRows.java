package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.partition.SavedState;
import auricle.store.CsvFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file with a row a step, of which each rank has a share. The shares of many steps are summed in one reduction. */
final class SummedRows {
    private static final int ROWS_PER_REDUCTION = 200;

    /** Sees every summed row, on every rank. The row begins at the offset, with its time. */
    interface Reader {
        void read(double[] rows, int offset);
    }

    private final Communicator comm;
    private final String name;
    private final int written;
    private final int width;
    private final Reader reader;
    private final double[] rows;
    private final @Nullable CsvFile file;
    private int filled;

    /**
     * The time comes before the given columns.
     *
     * @param unwritten how many more values end each row, for the reader alone
     */
    SummedRows(Communicator comm, Path folder, String name, List<String> columns, int unwritten, Reader reader) {
        this.comm = comm;
        this.name = name;
        this.reader = reader;
        List<String> header =
                Stream.concat(Stream.of("time (ms)"), columns.stream()).toList();
        written = header.size();
        width = written + unwritten;
        rows = new double[ROWS_PER_REDUCTION * width];
        file = comm.rank() == 0 ? new CsvFile(folder.resolve(name + ".csv"), header) : null;
    }

    /** Collective. */
    void beginRow(double time) {
        if (filled == rows.length) {
            flush();
        }
        add(comm.rank() == 0 ? time : 0);
    }

    /** This rank's share of the row's next value. */
    void add(double share) {
        rows[filled++] = share;
    }

    /** Collective. */
    void flush() {
        comm.allReduce(Reduction.SUM, rows, filled);
        int count = filled / width;
        for (int row = 0; row < count; row++) {
            reader.read(rows, row * width);
            System.arraycopy(rows, row * width, rows, row * written, written);
        }
        if (file != null) {
            file.append(rows, count * written);
        }
        filled = 0;
    }

    /** Collective. */
    void save(SavedState.Writer saved) {
        flush();
        saved.text(name, file == null ? "" : file.content());
    }

    /** Collective. */
    void restore(SavedState.Reader saved) {
        String content = saved.text(name);
        if (file != null) {
            file.restore(content);
        }
    }
}
