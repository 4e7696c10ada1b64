package auricle.simulation.output;

import auricle.input.Numbers;
import auricle.measure.maps.ActivatedFraction;
import auricle.measure.maps.ConductionVelocityMap;
import auricle.mesh.Vector3;
import auricle.purkinje.PmjConduction;
import auricle.purkinje.PmjSites;
import auricle.simulation.setup.ConductionSystem;
import auricle.simulation.setup.Geometry;
import auricle.store.CsvFile;
import auricle.store.MeshStore;
import auricle.store.OutputFolder;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run of either kind has found, from its maps.
 *
 * @param maps those of the myocardium, by name
 */
public record Findings(Geometry heart, Map<String, double[]> maps, Optional<InNetwork> network) {
    private static final String ACTIVATION = "activation";

    /** The times are those of activation, and the iterations those of the junctions. */
    public record InNetwork(
            ConductionSystem system,
            MeshStore store,
            double[] times,
            List<PmjConduction> passages,
            Summary.Iterations iterations) {
        /** Collective. */
        Map<String, double[]> maps() {
            return new TreeMap<>(Map.of(
                    ACTIVATION, times, "velocity", ConductionVelocityMap.map(system.subdomain(), _ -> true, times)));
        }

        double[] delays(PmjConduction.Direction direction) {
            return passages.stream()
                    .filter(passage -> passage.direction() == direction)
                    .mapToDouble(PmjConduction::delay)
                    .sorted()
                    .toArray();
        }
    }

    /** Collective. */
    public void write(OutputFolder folder, MeshStore store) {
        store.writeMaps("maps", maps);
        Domain domain = heart.domain();
        Map<String, ActivatedFraction> shares = new LinkedHashMap<>();
        shares.put(
                "muscle",
                new ActivatedFraction(
                        domain.subdomain(), e -> domain.isMyocardium(e) ? domain.section(e) : 0, times()));
        network.ifPresent(found -> {
            found.store().writeMaps(ConductionSystem.PREFIX + "maps", found.maps());
            shares.put("network", new ActivatedFraction(found.system().subdomain(), _ -> 1, found.times()));
        });
        double[] rows = ActivatedFraction.rows(List.copyOf(shares.values()));
        if (domain.subdomain().comm().rank() == 0) {
            List<String> header = Stream.concat(Stream.of("time (ms)"), shares.keySet().stream())
                    .toList();
            new CsvFile(folder.path().resolve("activated.csv"), header).append(rows, rows.length);
            network.ifPresent(found -> folder.writeText("junctions.csv", junctions(found)));
        }
    }

    /** Collective. */
    Summary.Activation activation() {
        return heart.readings().activation(times());
    }

    /** Collective. */
    Map<String, Summary.ProbeResult> probes() {
        Map<String, Summary.ProbeResult> probes = heart.readings().atProbes(maps);
        network.ifPresent(found -> probes.putAll(found.system().readings().atProbes(found.maps())));
        return probes;
    }

    /** Collective. */
    Map<String, @Nullable Double> velocities() {
        return heart.readings().velocities(times());
    }

    Summary.JunctionDelay junctionDelay() {
        return new Summary.JunctionDelay(
                median(PmjConduction.Direction.ORTHODROMIC), median(PmjConduction.Direction.ANTIDROMIC));
    }

    /** Collective. */
    Summary.@Nullable Conduction conduction() {
        return network.map(found -> new Summary.Conduction(
                        found.system().subdomain().totalNodes(),
                        found.system().readings().activation(found.times()).activatedNodes(),
                        found.system().readings().activation(found.times()).last(),
                        found.passages().size(),
                        found.delays(PmjConduction.Direction.ORTHODROMIC).length,
                        found.delays(PmjConduction.Direction.ANTIDROMIC).length,
                        found.iterations()))
                .orElse(null);
    }

    private double[] times() {
        return Objects.requireNonNull(maps.get(ACTIVATION));
    }

    private @Nullable Double median(PmjConduction.Direction direction) {
        return network.map(found -> found.delays(direction))
                .filter(delays -> delays.length > 0)
                .map(delays -> (delays[(delays.length - 1) / 2] + delays[delays.length / 2]) / 2)
                .orElse(null);
    }

    private static String junctions(InNetwork found) {
        PmjSites junctions = found.system().junctions();
        StringBuilder table =
                new StringBuilder("junction,node,x (mm),y (mm),z (mm),direction,delay (ms),network (ms),muscle (ms)\n");
        for (int k = 0; k < junctions.count(); k++) {
            PmjConduction passage = found.passages().get(k);
            Vector3 at = Vector3.at(junctions.centres(), k);
            table.append(k + 1 + "," + junctions.terminals()[k] + "," + fields(at.x(), at.y(), at.z()) + ","
                    + passage.direction().name().toLowerCase(Locale.ROOT) + ","
                    + fields(passage.delay(), passage.network(), passage.myocardium()) + "\n");
        }
        return table.toString();
    }

    private static String fields(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? "" : Numbers.rounded(value, 8))
                .collect(Collectors.joining(","));
    }
}
