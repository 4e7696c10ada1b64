package auricle.simulation.output;

import auricle.comm.TrafficMeter;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.partition.Subdomain;
import auricle.simulation.setup.Geometry;
import auricle.tissue.discrete.SolverStatistics;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Measures what a run costs: its time, its iterations, its messages and the balance of its ranks. */
final class Timings implements Monitor {
    /** Every run has this monitor, so the values only give the keys their order. */
    static final Outputs OUTPUTS = Stream.of(
                    "nodes",
                    "elements",
                    "steps",
                    "resumed_at",
                    "ranks",
                    "transport",
                    "partitioner",
                    "seconds",
                    "iterations",
                    "imbalance",
                    "traffic")
            .reduce(Outputs.of(), (outputs, key) -> outputs.withEntry(key, null), (first, _) -> first);

    /**
     * Set-up and stepping are those of the slowest rank, and the parts of stepping are means over the ranks.
     * Communication is counted within the other parts too.
     */
    private record Seconds(
            double setup, double stepping, double cells, double linear, double output, double communication) {}

    /** The ratios of the maximum over the ranks to the mean. Work is the time in the loop outside communication. */
    private record Imbalance(double nodes, double muscleNodes, double work) {}

    /** A rank's communication per step, averaged over the steps that this run took. */
    private record Traffic(double reductions, Spread exchanges, Spread messages, Spread bytes) {}

    /** The mean and maximum of a value over the ranks. */
    private record Spread(double mean, double max) {
        double imbalance() {
            return mean > 0 ? max / mean : 1;
        }
    }

    private final TrafficMeter comm;
    private final Geometry geometry;
    private final String transport;
    private final long began;
    private final DoubleSupplier outputSeconds;
    private SolverStatistics statistics = new SolverStatistics();
    private TrafficMeter.Reading traffic;
    private int firstStep = -1;
    private int lastStep;
    private long ready;
    private long ended;

    /** The run began at this reading of {@link System#nanoTime}. */
    Timings(TrafficMeter comm, Geometry geometry, String transport, long began, DoubleSupplier outputSeconds) {
        this.comm = comm;
        this.geometry = geometry;
        this.transport = transport;
        this.began = began;
        this.outputSeconds = outputSeconds;
        traffic = comm.take();
    }

    /** Collective. Ends the set-up. */
    void start() {
        comm.barrier();
        traffic = comm.take();
        ready = System.nanoTime();
    }

    /** Completing the initial values counts as set-up, so the clock starts again at the first solution. */
    @Override
    public void record(Solution solution) {
        if (firstStep < 0) {
            firstStep = solution.step();
            statistics = solution.part(SolverStatistics.class);
            start();
        }
        lastStep = solution.step();
    }

    @Override
    public void finish() {
        ended = System.nanoTime();
        traffic = comm.take();
    }

    @Override
    public void summarise(Summary summary) {
        Subdomain subdomain = geometry.subdomain();
        double stepping = (ended - ready) * 1e-9;
        double taken = Math.max(1, lastStep - firstStep);
        summary.put("nodes", subdomain.totalNodes());
        summary.put("elements", subdomain.totalElements());
        summary.put("steps", lastStep);
        summary.put("ranks", comm.size());
        summary.put("transport", transport);
        summary.put("partitioner", geometry.partitioner());
        summary.put(
                "seconds",
                new Seconds(
                        comm.max((ready - began) * 1e-9),
                        comm.max(stepping),
                        spread(statistics.cellSeconds()).mean(),
                        spread(statistics.linearSeconds()).mean(),
                        spread(outputSeconds.getAsDouble()).mean(),
                        spread(traffic.seconds()).mean()));
        summary.put("iterations", new Iterations(statistics.meanIterations(), statistics.maxIterations()));
        summary.put(
                "imbalance",
                new Imbalance(
                        spread(subdomain.ownedCount()).imbalance(),
                        spread(geometry.domain().myocardialCount()).imbalance(),
                        spread(stepping - traffic.seconds()).imbalance()));
        summary.put(
                "traffic",
                new Traffic(
                        (double) traffic.reductions() / taken,
                        spread((double) traffic.exchanges() / taken),
                        spread((double) traffic.messages() / taken),
                        spread((double) traffic.bytes() / taken)));
    }

    private Spread spread(double value) {
        return new Spread(comm.sum(value) / comm.size(), comm.max(value));
    }
}
