package auricle.measure.phase;

import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.store.CsvFile;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import com.google.gson.annotations.SerializedName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Samples the phase, and writes the tracks of its singularities. Rank 0 gathers many samples at once. */
public final class Rotors implements Monitor {
    private static final String NAME = "singularities";
    public static final String FILE = NAME + ".csv";
    private static final String ENTRY = "phase_singularities";

    public static final Outputs OUTPUTS =
            Outputs.of(OutputFile.timeSeries(FILE)).withEntry(ENTRY, new Counts(0, 0));

    private static final List<String> HEADER = List.of("time (ms)", "track", "sign", "x (mm)", "y (mm)", "z (mm)");
    private static final int SAMPLES_PER_GATHER = 50;

    /** The number of singularities at the last step, and the maximum at any one time. */
    private record Counts(@SerializedName("final") long last, long max) {}

    private final Communicator comm;
    private final Phase phase;
    private final SingularityFinder finder;
    private final Tracks tracks;
    private final int interval;
    private final int lastStep;
    private final CsvFile file;
    private final List<Double> times = new ArrayList<>();
    private Packet.Writer buffered = new Packet.Writer();

    /** The phase is sampled every {@code interval} steps, and at the last step. */
    public Rotors(
            Subdomain subdomain, MappedSurface surface, Phase phase, double timeStep, int interval, int lastStep) {
        this.phase = phase;
        this.interval = interval;
        this.lastStep = lastStep;
        comm = subdomain.comm();
        finder = new SingularityFinder(subdomain, surface.triangles(), phase);
        tracks = new Tracks(surface.edge(), interval * timeStep);
        file = new CsvFile(comm, FILE, HEADER);
    }

    @Override
    public void open(OutputFolder folder) {
        file.open(folder.path());
    }

    /**
     * The last step's checkpoint is written before its sample, so that this extra sample does not affect an extended
     * run.
     */
    @Override
    public void record(Solution solution) {
        if (solution.step() % interval == 0 || solution.step() == lastStep) {
            times.add(solution.time());
            buffered.doubles(finder.sample(solution.voltage(), solution.time()).stream()
                    .flatMapToDouble(PhaseSingularity::numbers)
                    .toArray());
            if (times.size() == SAMPLES_PER_GATHER) {
                finish();
            }
        }
    }

    @Override
    public void finish() {
        List<Packet.Reader> ranks = comm.exchange(Map.of(0, buffered.toBytes())).values().stream()
                .map(Packet.Reader::new)
                .toList();
        if (comm.rank() == 0) {
            DoubleStream.Builder rows = DoubleStream.builder();
            for (double time : times) {
                tracks.follow(time, nextSample(ranks))
                        .forEach((track, point) -> rows.add(time)
                                .add(track)
                                .add(point.sign())
                                .add(point.at().x())
                                .add(point.at().y())
                                .add(point.at().z()));
            }
            double[] values = rows.build().toArray();
            file.append(values, values.length);
        }
        discardSamples();
    }

    @Override
    public void summarise(Summary summary) {
        boolean tracked = comm.rank() == 0;
        summary.put(
                ENTRY,
                new Counts(comm.total(tracked ? tracks.count() : 0), comm.total(tracked ? tracks.maxCount() : 0)));
    }

    @Override
    public void save(SavedState.Writer saved) {
        finish();
        phase.save(saved);
        tracks.save(saved);
        saved.text(NAME, file.content());
    }

    /** If the checkpoint has no tracks, tracking starts here. */
    @Override
    public void restore(SavedState.Reader saved) {
        if (saved.has(NAME)) {
            discardSamples();
            phase.restore(saved);
            finder.invalidateAll();
            tracks.restore(saved);
            file.restore(saved.text(NAME));
        }
    }

    private void discardSamples() {
        times.clear();
        buffered = new Packet.Writer();
    }

    private static List<PhaseSingularity> nextSample(List<Packet.Reader> ranks) {
        List<PhaseSingularity> found = new ArrayList<>();
        for (Packet.Reader rank : ranks) {
            double[] numbers = rank.doubles();
            for (int k = 0; k < numbers.length; k += PhaseSingularity.WIDTH) {
                found.add(PhaseSingularity.of(numbers, k));
            }
        }
        return found;
    }
}
