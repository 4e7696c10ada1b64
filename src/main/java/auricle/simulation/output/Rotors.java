package auricle.simulation.output;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.measure.phase.MappedSurface;
import auricle.measure.phase.Phase;
import auricle.measure.phase.PhaseSingularity;
import auricle.measure.phase.SingularityFinder;
import auricle.measure.phase.Tracks;
import auricle.partition.SavedState;
import auricle.partition.Subdomain;
import auricle.store.CsvFile;
import auricle.tissue.time.Tissue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Samples the phase, and writes the tracks of its singularities. Rank 0 gathers those of many samples at once. */
final class Rotors implements Recorder {
    private static final String NAME = "singularities";
    private static final List<String> HEADER = List.of("time (ms)", "track", "sign", "x (mm)", "y (mm)", "z (mm)");
    private static final int SAMPLES_PER_GATHER = 50;

    private final Communicator comm;
    private final Phase phase;
    private final SingularityFinder finder;
    private final Tracks tracks;
    private final int stride;
    private final int lastStep;
    private final @Nullable CsvFile file;
    private final List<Double> times = new ArrayList<>();
    private Packet.Writer held = new Packet.Writer();

    Rotors(Subdomain subdomain, Path folder, Case problem, MappedSurface surface, Phase phase) {
        this.phase = phase;
        comm = subdomain.comm();
        finder = new SingularityFinder(subdomain, surface.triangles(), phase);
        stride = problem.time().stepsWithin(problem.measurements().every());
        lastStep = problem.time().steps();
        tracks = new Tracks(surface.edge(), stride * problem.time().step());
        file = comm.rank() == 0 ? new CsvFile(folder.resolve(NAME + ".csv"), HEADER) : null;
    }

    /** The last step is sampled too. Its checkpoint comes before that, so a run that is extended is not affected. */
    @Override
    public void record(Tissue tissue) {
        if (tissue.steps() % stride == 0 || tissue.steps() == lastStep) {
            times.add(tissue.time());
            held.doubles(finder.sample(tissue.voltage(), tissue.time()).stream()
                    .flatMapToDouble(PhaseSingularity::numbers)
                    .toArray());
            if (times.size() == SAMPLES_PER_GATHER) {
                flush();
            }
        }
    }

    /** Collective. Of what has been flushed. */
    Summary.Singularities counts() {
        return new Summary.Singularities(
                comm.total(comm.rank() == 0 ? tracks.count() : 0), comm.total(comm.rank() == 0 ? tracks.most() : 0));
    }

    @Override
    public void flush() {
        List<Packet.Reader> ranks = comm.exchange(Map.of(0, held.toBytes())).values().stream()
                .map(Packet.Reader::new)
                .toList();
        if (file != null) {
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
        times.clear();
        held = new Packet.Writer();
    }

    @Override
    public void save(SavedState.Writer saved) {
        flush();
        phase.save(saved);
        tracks.save(saved);
        saved.text(NAME, file == null ? "" : file.content());
    }

    /** From a checkpoint that has no tracks, they begin here. */
    @Override
    public void restore(SavedState.Reader saved) {
        if (saved.has(NAME)) {
            phase.restore(saved);
            tracks.restore(saved);
            String content = saved.text(NAME);
            if (file != null) {
                file.restore(content);
            }
        }
    }

    @Override
    public void close() {}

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
