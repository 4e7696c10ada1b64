package auricle.simulation.output;

import static java.util.Objects.requireNonNull;

import auricle.input.Numbers;
import auricle.mesh.Vector3;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.monitor.Solution;
import auricle.monitor.Summary;
import auricle.purkinje.NetworkState;
import auricle.purkinje.PmjConduction;
import auricle.purkinje.PmjConduction.Direction;
import auricle.purkinje.PmjSites;
import auricle.simulation.setup.ConductionSystem;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the direction and delay of conduction at each Purkinje-muscle junction (PMJ), and summarises the network. */
final class JunctionOutput implements Monitor {
    private static final String FILE = "junctions.csv";
    private static final String DELAY = "junction_delay";
    private static final String NETWORK = "purkinje";

    static final Outputs OUTPUTS = Outputs.of(OutputFile.marked(Pattern.quote(FILE), OutputFile.Kind.TEXT, "delay (ms)")
                    .writtenAtEnd())
            .withEntry(DELAY, new Delay(null, null))
            .withEntry(NETWORK, null);

    /** The median PMJ delays in ms. Each is null if no PMJ conducted in that direction. */
    private record Delay(
            @Nullable Double orthodromic, @Nullable Double antidromic) {}

    /**
     * A network's activation, the number of PMJs that conducted in each direction, and the coupling iterations per
     * step.
     */
    private record NetworkEntry(
            long nodes,
            long activatedNodes,
            @Nullable Double last,
            int junctions,
            int orthodromic,
            int antidromic,
            Iterations iterations) {}

    private final ConductionSystem system;
    private final Supplier<double[]> activation;
    private final Supplier<List<PmjConduction>> classifier;
    private List<PmjConduction> conduction = List.of();
    private @Nullable OutputFolder folder;
    private @Nullable NetworkState stepped;
    private int steps;

    /** Both suppliers may be collective. The activation times are the network's. */
    JunctionOutput(ConductionSystem system, Supplier<double[]> activation, Supplier<List<PmjConduction>> classifier) {
        this.system = system;
        this.activation = activation;
        this.classifier = classifier;
    }

    @Override
    public void open(OutputFolder opened) {
        folder = opened;
    }

    @Override
    public void record(Solution solution) {
        stepped = solution.part(NetworkState.class);
        steps = solution.step();
    }

    @Override
    public void finish() {
        conduction = classifier.get();
        if (system.subdomain().comm().rank() == 0) {
            requireNonNull(folder).writeText(FILE, table());
        }
    }

    @Override
    public void summarise(Summary summary) {
        double[] orthodromic = delays(Direction.ORTHODROMIC);
        double[] antidromic = delays(Direction.ANTIDROMIC);
        summary.put(DELAY, new Delay(median(orthodromic), median(antidromic)));
        var counts = ActivationSummary.Counts.of(system.subdomain(), activation.get());
        Iterations iterations = stepped == null
                ? new Iterations(0, 0)
                : new Iterations((double) stepped.iterations() / Math.max(1, steps), stepped.maxIterations());
        summary.put(
                NETWORK,
                new NetworkEntry(
                        system.subdomain().totalNodes(),
                        counts.activatedNodes(),
                        counts.last(),
                        conduction.size(),
                        orthodromic.length,
                        antidromic.length,
                        iterations));
    }

    private double[] delays(Direction direction) {
        return conduction.stream()
                .filter(pmj -> pmj.direction() == direction)
                .mapToDouble(PmjConduction::delay)
                .sorted()
                .toArray();
    }

    private static @Nullable Double median(double[] sorted) {
        return sorted.length == 0 ? null : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private String table() {
        PmjSites junctions = system.junctions();
        StringBuilder table =
                new StringBuilder("junction,node,x (mm),y (mm),z (mm),direction,delay (ms),network (ms),muscle (ms)\n");
        for (int k = 0; k < junctions.count(); k++) {
            PmjConduction pmj = conduction.get(k);
            Vector3 at = Vector3.at(junctions.centres(), k);
            table.append(k + 1 + "," + junctions.terminals()[k] + "," + fields(at.x(), at.y(), at.z()) + ","
                    + pmj.direction().name().toLowerCase(Locale.ROOT) + ","
                    + fields(pmj.delay(), pmj.network(), pmj.myocardium()) + "\n");
        }
        return table.toString();
    }

    private static String fields(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : Numbers.rounded(value, 8))
                .collect(Collectors.joining(","));
    }
}
