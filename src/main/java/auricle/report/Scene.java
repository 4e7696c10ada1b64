package auricle.report;

import auricle.store.StoredSeries;
import auricle.store.StoredTables;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data of the 3D view: the myocardium and any network, with their maps and some frames of the voltage. Values are
 * quantised to one byte on a common scale.
 */
record Scene(List<Shape> shapes, List<Scale> scales, double[] times) {
    /**
     * One mesh of the view, with its arrays in Base64. A map has one array of levels, and the voltage has one per
     * frame.
     */
    record Shape(String points, String triangles, String lines, double cell, Map<String, List<String>> levels) {}

    record Scale(String name, String label, double low, double high) {}

    private static final String VOLTAGE = "Vm";
    private static final int MISSING = 255;

    /** These limits keep a page under 20 MB even if nothing compresses. */
    private static final int FRAME_BYTES = 7_000_000;

    private static final int MAX_FRAMES = 250;
    private static final int MAX_MAPS = 16;

    /** Reads the scene of a run's folder. The predicate selects the tags of the myocardium. */
    static Scene of(Path folder, IntPredicate myocardium) {
        List<Outline> outlines = new ArrayList<>();
        List<String> prefixes = Stream.of("", "purkinje-")
                .filter(prefix -> Files.exists(folder.resolve(prefix + "maps.h5")))
                .toList();
        for (String prefix : prefixes) {
            try (StoredTables mesh = new StoredTables(folder.resolve(prefix + "mesh.h5"))) {
                if (mesh.table("/coordinates").rows() > Outline.MAX_NODES) {
                    return new Scene(List.of(), List.of(), new double[0]);
                }
                outlines.add(Outline.of(mesh, prefix.isEmpty() ? myocardium : _ -> true));
            }
        }
        int budget = Math.clamp(
                FRAME_BYTES
                        / (1
                                + outlines.stream()
                                        .mapToInt(outline -> outline.nodes().length)
                                        .sum()),
                1,
                MAX_FRAMES);
        DoubleStream.Builder times = DoubleStream.builder();
        List<Map<String, List<double[]>>> values = IntStream.range(0, outlines.size())
                .mapToObj(k -> read(folder, prefixes.get(k), outlines.get(k), budget, k == 0 ? times : _ -> {}))
                .toList();
        Map<String, Scale> scales = new LinkedHashMap<>();
        values.getFirst()
                .keySet()
                .forEach(name -> scales.put(
                        name,
                        scale(
                                name,
                                values.stream()
                                        .flatMap(arrays -> arrays.getOrDefault(name, List.of()).stream())
                                        .flatMapToDouble(Arrays::stream))));
        List<Shape> shapes = IntStream.range(0, outlines.size())
                .mapToObj(k -> shape(outlines.get(k), values.get(k), scales))
                .toList();
        return new Scene(shapes, List.copyOf(scales.values()), times.build().toArray());
    }

    private static Map<String, List<double[]>> read(
            Path folder, String prefix, Outline outline, int budget, DoubleConsumer times) {
        Function<LongToDoubleFunction, double[]> pick = nodal ->
                Arrays.stream(outline.nodes()).mapToDouble(nodal::applyAsDouble).toArray();
        Map<String, List<double[]>> values = new LinkedHashMap<>();
        try (StoredTables maps = new StoredTables(folder.resolve(prefix + "maps.h5"))) {
            // The maps of later beats, which are numbered, come last.
            maps.names().stream()
                    .sorted(Comparator.comparing(name -> name.matches(".*\\d")))
                    .limit(MAX_MAPS)
                    .forEach(name -> values.put(name.substring(1), List.of(pick.apply(maps.values(name)))));
        }
        if (Files.exists(folder.resolve(prefix + "fields.xdmf"))) {
            StoredSeries series = new StoredSeries(folder, prefix, VOLTAGE);
            int stride = Math.ceilDiv(series.frameCount(), budget);
            List<double[]> frames = new ArrayList<>();
            series.read(
                    IntStream.range(0, series.frameCount()).filter(frame -> frame % stride == 0), (frame, nodal) -> {
                        times.accept(series.time(frame));
                        frames.add(pick.apply(nodal));
                    });
            values.put(VOLTAGE, frames);
        }
        return values;
    }

    /** Conduction velocity has outliers where wavefronts collide, so its scale leaves out the highest 5%. */
    private static Scale scale(String name, DoubleStream all) {
        DoubleStream finite = all.filter(Double::isFinite);
        if (name.equals("velocity")) {
            double[] sorted = finite.sorted().toArray();
            finite = Arrays.stream(sorted, 0, sorted.length - sorted.length / 20);
        }
        DoubleSummaryStatistics range = finite.summaryStatistics();
        String unit = switch (name) {
            case VOLTAGE -> " (mV)";
            case "velocity" -> " (mm/ms)";
            case "dominant_frequency" -> " (Hz)";
            case "activations" -> "";
            default -> " (ms)";
        };
        boolean any = range.getCount() > 0;
        return new Scale(name, name.replace('_', ' ') + unit, any ? range.getMin() : 0, any ? range.getMax() : 0);
    }

    private static Shape shape(Outline outline, Map<String, List<double[]>> values, Map<String, Scale> scales) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        scales.forEach((name, scale) -> levels.put(
                name,
                values.getOrDefault(name, List.of()).stream()
                        .map(array -> levels(array, scale))
                        .toList()));
        ByteBuffer points = ByteBuffer.allocate(Float.BYTES * outline.points().length);
        points.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(outline.points());
        return new Shape(
                text(points.array()), text(outline.triangles()), text(outline.lines()), outline.cell(), levels);
    }

    private static String levels(double[] values, Scale scale) {
        byte[] levels = new byte[values.length];
        double factor = scale.high() > scale.low() ? (MISSING - 1) / (scale.high() - scale.low()) : 0;
        for (int k = 0; k < levels.length; k++) {
            levels[k] = (byte)
                    (Double.isFinite(values[k])
                            ? Math.min(MISSING - 1, Math.round(factor * (values[k] - scale.low())))
                            : MISSING);
        }
        return text(levels);
    }

    private static String text(int[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * numbers.length);
        bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(numbers);
        return text(bytes.array());
    }

    private static String text(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }
}
