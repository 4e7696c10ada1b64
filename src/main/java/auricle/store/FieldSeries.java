package auricle.store;

import auricle.hdf5.DatasetSpec;
import auricle.hdf5.Xdmf;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.partition.SavedState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Point arrays over time: {@code name.xdmf}, and HDF5 files that each hold a batch of frames and are named after its
 * first. Frame 12 of {@code Vm} is the dataset {@code /Vm/000012}.
 */
public final class FieldSeries implements AutoCloseable {
    /** Files are kept small, since readers search a group's links linearly. */
    private static final int MAX_FRAMES_PER_FILE = 256;

    private static final long MAX_BYTES_PER_FILE = 1L << 32;
    private static final String FILES = "/files";

    private final MeshStore mesh;
    private final String name;
    private final List<String> fields;
    private final long expectedFrames;
    /** Only rank 0 appends to the index. */
    private final GrowingIndex index;

    /** Each entry holds a frame's time, and the first frame of its file. */
    private final List<Frame> frames = new ArrayList<>();

    private final Set<Path> unsynced = new HashSet<>();
    private @Nullable SharedFile batch;
    private long batchStart;
    private long batchEnd;

    private record Frame(double time, long firstOfFile) {}

    /** The frames that a series had when it was saved: the time of each, and the first frame of its file. */
    public record SavedIndex(double[] times, double[] files) {
        /** Collective. */
        public static SavedIndex of(String name, SavedState.Reader saved) {
            return new SavedIndex(saved.numbers(name + "/times"), saved.numbers(name + FILES));
        }
    }

    /**
     * Writes nothing until the first frame.
     *
     * @param expectedFrames sizes the files; more or fewer frames may be written
     */
    public FieldSeries(MeshStore mesh, String name, List<String> fields, long expectedFrames) {
        this.mesh = mesh;
        this.name = Xdmf.checked(name);
        this.fields = fields.stream().map(Xdmf::checked).toList();
        this.expectedFrames = expectedFrames;
        this.index = new GrowingIndex(mesh.folder().resolve(name + ".xdmf"), Xdmf.seriesStart(name), Xdmf.SERIES_END);
    }

    /**
     * Collective. Adds a frame.
     *
     * @param time in ms
     * @param ownedValues one array per field; each begins with the values of the owned nodes, in the subdomain's order
     */
    public void write(double time, List<double[]> ownedValues) {
        if (ownedValues.size() != fields.size()) {
            throw new IllegalArgumentException(ownedValues.size() + " arrays for the fields " + fields);
        }
        int number = frames.size();
        if (batch == null || number == batchEnd) {
            batch = layOutBatch(number);
        }
        mesh.writePointArrays(batch, tables(number), ownedValues);
        unsynced.add(file(mesh.folder(), name, batchStart));
        frames.add(new Frame(time, batchStart));
        if (mesh.comm().rank() == 0) {
            index.append(entry(number));
        }
    }

    /** Flushes the frames so far to the disk, and saves their index. */
    public void save(SavedState.Writer saved) {
        unsynced.forEach(Disk::sync);
        unsynced.clear();
        saved.numbers(name + "/times", frames.stream().mapToDouble(Frame::time).toArray());
        saved.numbers(
                name + FILES,
                frames.stream()
                        .mapToDouble(frame -> (double) frame.firstOfFile())
                        .toArray());
    }

    /** Collective. Refuses a folder that lacks some frames of any series in its checkpoint. */
    public static void requireFiles(Path folder, CheckpointReader saved) {
        saved.names().stream()
                .filter(name -> name.endsWith(FILES) && !name.startsWith("cells/"))
                .forEach(name -> requireFiles(folder, name.substring(0, name.length() - FILES.length()), saved));
    }

    private static void requireFiles(Path folder, String name, SavedState.Reader saved) {
        Arrays.stream(saved.numbers(name + FILES)).distinct().forEach(first -> {
            Path file = file(folder, name, (long) first);
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(
                        SourceLocation.of(file),
                        "cannot resume: this file of earlier frames is missing",
                        "Put it back, or begin a new run from the saved state with checkpoint.start_from.");
            }
        });
    }

    /** Collective. Goes back to the saved frames, and deletes the files of later ones. The next begins a new file. */
    public void rewind(SavedIndex saved) {
        double[] times = saved.times();
        double[] files = saved.files();
        frames.clear();
        unsynced.clear();
        index.clear();
        batch = null;
        IntStream.range(0, times.length).forEach(k -> frames.add(new Frame(times[k], (long) files[k])));
        if (mesh.comm().rank() == 0) {
            if (frames.isEmpty()) {
                Disk.delete(mesh.folder().resolve(name + ".xdmf"));
            } else {
                index.append(
                        IntStream.range(0, times.length).mapToObj(this::entry).collect(Collectors.joining()));
            }
            Pattern batches = Pattern.compile(name + "-(\\d{6,18})\\.h5");
            for (Path file : Disk.list(mesh.folder())) {
                Matcher batchName = batches.matcher(file.getFileName().toString());
                if (batchName.matches() && Long.parseLong(batchName.group(1)) >= times.length) {
                    Disk.delete(file);
                }
            }
        }
    }

    /** Tidies the index, which is valid without this. It does not communicate, so a failing rank may call it. */
    @Override
    public void close() {
        index.close();
    }

    private String entry(int number) {
        Frame frame = frames.get(number);
        String file =
                file(mesh.folder(), name, frame.firstOfFile()).getFileName().toString();
        return Xdmf.frame(name, frame.time(), mesh.xdmf(file, tables(number), fields));
    }

    private SharedFile layOutBatch(long frame) {
        batchStart = frame;
        long frameBytes = tables(frame).stream().mapToLong(DatasetSpec::bytes).sum();
        long limit = Math.clamp(MAX_BYTES_PER_FILE / Math.max(1, frameBytes), 1, MAX_FRAMES_PER_FILE);
        // Past the expected end, each batch doubles the series.
        long wanted = frame < expectedFrames ? expectedFrames - frame : frame;
        batchEnd = frame + Math.clamp(wanted, 1, limit);
        List<DatasetSpec> tables = LongStream.range(frame, batchEnd)
                .boxed()
                .flatMap(number -> tables(number).stream())
                .toList();
        return SharedFile.create(mesh.comm(), file(mesh.folder(), name, frame), tables);
    }

    private static Path file(Path folder, String name, long firstFrame) {
        return folder.resolve(name + "-" + padded(firstFrame) + ".h5");
    }

    private List<DatasetSpec> tables(long number) {
        return fields.stream()
                .map(field -> mesh.pointTable("/" + field + "/" + padded(number)))
                .toList();
    }

    private static String padded(long number) {
        String digits = Long.toString(number);
        return "0".repeat(Math.max(0, 6 - digits.length())) + digits;
    }
}
