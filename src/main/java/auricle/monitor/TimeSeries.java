package auricle.monitor;

import auricle.comm.Communicator;
import auricle.comm.Communicator.Reduction;
import auricle.partition.SavedState;
import auricle.store.CsvFile;
import auricle.store.OutputFolder;
import java.util.List;
import java.util.stream.Stream;

/**
 * A monitor that writes a CSV file with a row for each time. Each rank gives its partial sum of each value, and the
 * rows of many steps are summed in one reduction.
 */
public abstract class TimeSeries implements Monitor {
    private static final int ROWS_PER_REDUCTION = 200;

    private final Communicator comm;
    private final String name;
    private final int written;
    private final int width;
    private final double[] rows;
    private final CsvFile file;
    private int filled;

    /**
     * The time comes before the given columns.
     *
     * @param name the file's name without its extension
     * @param unwritten how many more values end each row, for {@link #summed} alone
     */
    protected TimeSeries(Communicator comm, String name, List<String> columns, int unwritten) {
        this.comm = comm;
        this.name = name;
        List<String> header =
                Stream.concat(Stream.of("time (ms)"), columns.stream()).toList();
        written = header.size();
        width = written + unwritten;
        rows = new double[ROWS_PER_REDUCTION * width];
        file = new CsvFile(comm, name + ".csv", header);
    }

    /** Collective. */
    protected final void beginRow(double time) {
        if (filled == rows.length) {
            finish();
        }
        add(comm.rank() == 0 ? time : 0);
    }

    /** Gives this rank's partial sum of the row's next value. */
    protected final void add(double partialSum) {
        rows[filled++] = partialSum;
    }

    /** Sees every summed row, on every rank. The row begins at the offset, with its time. */
    protected void summed(double[] values, int offset) {}

    @Override
    public final void open(OutputFolder folder) {
        file.open(folder.path());
    }

    @Override
    public final void finish() {
        comm.allReduce(Reduction.SUM, rows, filled);
        int count = filled / width;
        for (int row = 0; row < count; row++) {
            summed(rows, row * width);
            System.arraycopy(rows, row * width, rows, row * written, written);
        }
        file.append(rows, count * written);
        filled = 0;
    }

    @Override
    public void save(SavedState.Writer saved) {
        finish();
        saved.text(name, file.content());
    }

    @Override
    public void restore(SavedState.Reader saved) {
        filled = 0;
        file.restore(saved.text(name));
    }
}
