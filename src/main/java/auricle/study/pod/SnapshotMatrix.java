package auricle.study.pod;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.store.BasisStore;
import auricle.store.StoredSeries;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** The frames of some runs as the columns of a matrix, of which this rank streams a block of rows from the files. */
final class SnapshotMatrix {
    /** This many frames are held at once. */
    private static final int BATCH = 64;

    private final List<StoredSeries> runs;
    private final long firstRow;
    private final int rows;

    /** The runs have one mesh. */
    SnapshotMatrix(Communicator comm, List<StoredSeries> runs) {
        this.runs = runs;
        long nodes = runs.getFirst().nodes();
        long block = Math.ceilDiv(nodes, (long) comm.size() * BasisStore.ROW_MULTIPLE) * BasisStore.ROW_MULTIPLE;
        firstRow = Math.min(nodes, block * comm.rank());
        rows = Math.toIntExact(Math.min(block, nodes - firstRow));
        runs.forEach(this::requireSameMesh);
    }

    void requireSameMesh(StoredSeries run) {
        StoredSeries first = runs.getFirst();
        boolean same = run.nodes() == first.nodes();
        if (same) {
            double[] theirs = run.coordinates(firstRow, rows);
            double[] ours = first.coordinates(firstRow, rows);
            same = IntStream.range(0, ours.length)
                    .allMatch(k -> Math.abs(theirs[k] - ours[k]) <= 1e-6 * (1 + Math.abs(ours[k])));
        }
        if (!same) {
            throw new BadInputException(
                    SourceLocation.of(run.folder()),
                    "its mesh is not that of " + first.folder(),
                    "Give runs on one mesh.");
        }
    }

    long firstRow() {
        return firstRow;
    }

    int rows() {
        return rows;
    }

    int count() {
        return runs.stream().mapToInt(StoredSeries::frameCount).sum();
    }

    /** Streams the frames in batches. A batch has a frame in each row, and comes with the number of its first frame. */
    void forEach(ObjIntConsumer<DMatrixRMaj> reader) {
        DMatrixRMaj batch = new DMatrixRMaj(0, 0);
        int first = 0;
        for (StoredSeries run : runs) {
            for (int frame = 0; frame < run.frameCount(); frame += batch.numRows, first += batch.numRows) {
                batch.reshape(Math.min(BATCH, run.frameCount() - frame), rows);
                int start = frame;
                run.read(IntStream.range(frame, frame + batch.numRows), (at, values) -> {
                    for (int row = 0; row < rows; row++) {
                        batch.data[(at - start) * rows + row] = finite(values.applyAsDouble(firstRow + row), run, at);
                    }
                });
                reader.accept(batch, first);
            }
        }
    }

    private static double finite(double value, StoredSeries run, int frame) {
        if (!Double.isFinite(value)) {
            throw new BadInputException(
                    SourceLocation.of(run.folder()),
                    "at " + Numbers.brief(run.time(frame)) + " ms, a node has no finite value",
                    "Choose a field that every node has.");
        }
        return value;
    }
}
