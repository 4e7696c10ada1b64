package auricle.measure.electrogram;

import auricle.fem.LeadField;
import auricle.input.SourceLocation;
import auricle.linalg.Vectors;
import auricle.measure.Probe;
import auricle.measure.ProbeSpec;
import auricle.measure.Signal;
import auricle.mesh.Vector3;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.monitor.TimeSeries;
import auricle.partition.SavedState;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the electrograms after every step that solves for the potential, and keeps the extremes of each within its
 * window. A bidomain's electrodes read the extracellular potential, and a monodomain's read Vm through a lead field.
 */
public final class Electrograms extends TimeSeries {
    private static final String NAME = "electrograms";

    public static final Outputs OUTPUTS = Outputs.timeSeries(
                    NAME,
                    "Electrograms",
                    heading -> heading.matches(".* \\d+-\\d+ \\(mV\\)")
                            ? "Between neighbouring poles (mV)"
                            : "Signals (mV)")
            .withEntry(NAME, Map.of());

    /** In ms. A step's time is a product, and may miss the edge of a window by rounding. */
    private static final double SLACK = 1e-9;

    /**
     * The electrograms that a case asks for, of which there must be one.
     *
     * @param electrodes the case's probes, and then the poles of its catheters
     * @param medium present where the signals come from lead fields
     */
    public record Request(List<Lead> leads, List<ProbeSpec> electrodes, Optional<Medium> medium) implements Signal {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public Monitor monitor(Context context) {
            return new Electrograms(this, context);
        }
    }

    /**
     * The potential at an electrode, less that at a reference if it is bipolar. Both are indices into the electrodes.
     *
     * @param start when its extremes begin to count
     * @param end when they cease to, perhaps never
     * @param until probes whose activation, once all have it, ends that window too
     */
    public record Lead(
            String name,
            int electrode,
            OptionalInt reference,
            double start,
            double end,
            List<Integer> until,
            SourceLocation location) {}

    /** The unbounded conductor around a monodomain, and the radius of an electrode in it. */
    public record Medium(double conductivity, double radius) {}

    /** A lead's summary entry in mV, with nulls if no step lay in its window. */
    private record Amplitude(
            @Nullable Double peakToPeak,
            @Nullable Double min,
            @Nullable Double max) {}

    /** Gives this rank's partial sum of an electrode's potential. */
    private interface Electrode {
        double partialSum(Solution solution);
    }

    private final Lead[] leads;
    private final int[] used;
    private final Electrode[] electrodes;
    private final double[] partialSums;
    private final List<Probe> probes;
    private final double[] activation;
    private final double[] lowest;
    private final double[] highest;

    private Electrograms(Request request, Signal.Context context) {
        super(
                context.domain().comm(),
                NAME,
                request.leads().stream().map(lead -> lead.name() + " (mV)").toList(),
                request.leads().size());
        leads = request.leads().toArray(Lead[]::new);
        probes = context.probes();
        activation = context.activation();
        used = Arrays.stream(leads)
                .flatMapToInt(lead -> IntStream.concat(IntStream.of(lead.electrode()), lead.reference().stream()))
                .distinct()
                .sorted()
                .toArray();
        electrodes = request.medium().isPresent()
                ? inMedium(request, context, used, request.medium().get())
                : Arrays.stream(used)
                        .mapToObj(index -> onMesh(request, context, index))
                        .toArray(Electrode[]::new);
        partialSums = new double[request.electrodes().size()];
        request.leads()
                .forEach(lead -> lead.until().forEach(probe -> probes.get(probe).requireMyocardium(lead.location())));
        lowest = new double[leads.length];
        highest = new double[leads.length];
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /** After the signals, a row counts for each lead the probes that it still waits for. */
    @Override
    public void record(Solution solution) {
        if (!solution.hasFreshPotential()) {
            return;
        }
        beginRow(solution.time());
        for (int k = 0; k < used.length; k++) {
            partialSums[used[k]] = electrodes[k].partialSum(solution);
        }
        for (Lead lead : leads) {
            add(partialSums[lead.electrode()]
                    - (lead.reference().isPresent()
                            ? partialSums[lead.reference().getAsInt()]
                            : 0));
        }
        for (Lead lead : leads) {
            int waiting = 0;
            for (int k = 0; k < lead.until().size(); k++) {
                waiting += Double.isNaN(probes.get(lead.until().get(k)).point().partialSum(activation)) ? 1 : 0;
            }
            add(waiting);
        }
    }

    @Override
    protected void summed(double[] values, int offset) {
        double time = values[offset];
        for (int k = 0; k < leads.length; k++) {
            boolean waiting = leads[k].until().isEmpty() || values[offset + 1 + leads.length + k] > 0;
            if (waiting && time >= leads[k].start() - SLACK && time <= leads[k].end() + SLACK) {
                lowest[k] = Math.min(lowest[k], values[offset + 1 + k]);
                highest[k] = Math.max(highest[k], values[offset + 1 + k]);
            }
        }
    }

    @Override
    public void summarise(Summary summary) {
        for (int k = 0; k < leads.length; k++) {
            summary.put(
                    NAME,
                    leads[k].name(),
                    new Amplitude(
                            Summary.finite(highest[k] - lowest[k]),
                            Summary.finite(lowest[k]),
                            Summary.finite(highest[k])));
        }
    }

    @Override
    public void save(SavedState.Writer saved) {
        super.save(saved);
        saved.numbers("extremes/lowest", lowest);
        saved.numbers("extremes/highest", highest);
    }

    @Override
    public void restore(SavedState.Reader saved) {
        super.restore(saved);
        System.arraycopy(saved.numbers("extremes/lowest"), 0, lowest, 0, leads.length);
        System.arraycopy(saved.numbers("extremes/highest"), 0, highest, 0, leads.length);
    }

    private static Electrode onMesh(Request request, Signal.Context context, int index) {
        Probe probe = index < context.probes().size()
                ? context.probes().get(index)
                : context.locate().apply(request.electrodes().get(index));
        return solution -> probe.point().partialSum(solution.potential());
    }

    private static Electrode[] inMedium(Request request, Signal.Context context, int[] indices, Medium medium) {
        Domain domain = context.domain();
        List<Vector3> points = Arrays.stream(indices)
                .mapToObj(index -> Vector3.at(request.electrodes().get(index).at(), 0))
                .toList();
        double[][] fields = new LeadField(points, medium.radius(), medium.conductivity())
                .weights(
                        domain.subdomain(),
                        domain.myocardialWeight(Coefficient.constant(1)),
                        element -> domain.tensor(
                                element, context.coefficients().intracellular().at(element)));
        return Arrays.stream(fields)
                .<Electrode>map(weights -> solution -> Vectors.dot(weights, solution.voltage()))
                .toArray(Electrode[]::new);
    }
}
