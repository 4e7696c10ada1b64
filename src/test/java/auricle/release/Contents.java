package auricle.release;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tomlj.Toml;

/** Reads an output file, without the program's own readers, as named lists of numbers and texts. */
final class Contents {
    private static final int IGB_HEADER_BYTES = 1024;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.?\\d*([eE][-+]?\\d+)?|NaN");
    private static final Pattern XDMF_TIME = Pattern.compile("<Time Value=\"(.*?)\"");
    private static final Pattern XDMF_ARRAY = Pattern.compile("(<[^<]*<DataItem[^>]*>)([^:<]+):([^<]+)");

    private final Map<String, List<Object>> items = new LinkedHashMap<>();

    private Contents() {}

    static Map<String, List<Object>> of(Release release, Path file) {
        Contents contents = new Contents();
        switch (file.getFileName().toString().replaceFirst(".*\\.", "")) {
            case "h5" -> contents.hdf5(file);
            case "igb" -> contents.igb(file);
            case "csv" -> contents.csv(release.text(file));
            case "xdmf" -> contents.xdmf(file, release.text(file));
            case "json" -> contents.json("", JsonParser.parseString(release.text(file)));
            case "toml" ->
                contents.json(
                        "",
                        JsonParser.parseString(Toml.parse(release.text(file)).toJson()));
            default -> contents.words("words", release.text(file));
        }
        return contents.items;
    }

    private void add(String name, Object value) {
        items.computeIfAbsent(name, _ -> new ArrayList<>()).add(value instanceof Number n ? n.doubleValue() : value);
    }

    private void addWord(String name, String word) {
        add(name, NUMBER.matcher(word).matches() ? Double.valueOf(word) : word);
    }

    private void words(String name, String text) {
        Arrays.stream(text.strip().split("\\s+")).forEach(word -> addWord(name, word));
    }

    private void csv(String text) {
        List<String[]> rows = text.lines().map(line -> line.split(",", -1)).toList();
        String[] header = rows.getFirst();
        for (int column = 0; column < header.length; column++) {
            items.put(header[column], new ArrayList<>());
            for (String[] row : rows.subList(1, rows.size())) {
                addWord(header[column], row[column]);
            }
        }
    }

    /** Follows the index to each array, since a resumed run spreads its frames over other files. */
    private void xdmf(Path file, String text) {
        XDMF_TIME.matcher(text).results().forEach(time -> addWord("Time", time.group(1)));
        XDMF_ARRAY.matcher(text).results().forEach(array -> {
            String dataset = array.group(3);
            add(dataset + " markup", array.group(1));
            try (HdfFile data = new HdfFile(file.resolveSibling(array.group(2)))) {
                // All frames of a field share one list, and so one scale.
                values(
                        dataset.replaceFirst("/\\d+$", ""),
                        data.getDatasetByPath(dataset).getData());
            }
        });
    }

    private void json(String path, JsonElement element) {
        switch (element) {
            case JsonObject table -> {
                items.put(path, List.of());
                table.asMap().forEach((key, value) -> json(path.isEmpty() ? key : path + "." + key, value));
            }
            case JsonArray list -> {
                add(path, list.size());
                IntStream.range(0, list.size()).forEach(i -> json(path + "[" + i + "]", list.get(i)));
            }
            case JsonPrimitive value -> add(path, value.isNumber() ? value.getAsNumber() : value.getAsString());
            default -> add(path, "null");
        }
    }

    private void hdf5(Path file) {
        try (HdfFile root = new HdfFile(file)) {
            root.getAttributes().forEach((name, attribute) -> values("attribute " + name, attribute.getData()));
            hdf5(root);
        }
    }

    private void hdf5(Node node) {
        if (node instanceof Group group) {
            group.forEach(this::hdf5);
        } else if (node instanceof Dataset array) {
            add(array.getPath() + " type", array.getJavaType() + Arrays.toString(array.getDimensions()));
            values(array.getPath(), array.isEmpty() ? new double[0] : array.getData());
        }
    }

    private void values(String name, Object data) {
        if (data.getClass().isArray()) {
            IntStream.range(0, Array.getLength(data)).forEach(i -> values(name, Array.get(data, i)));
        } else {
            add(name, data);
        }
    }

    private void igb(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            words("header", new String(bytes, 0, IGB_HEADER_BYTES, StandardCharsets.US_ASCII));
            FloatBuffer frames = ByteBuffer.wrap(bytes)
                    .position(IGB_HEADER_BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            while (frames.hasRemaining()) {
                add("frames", frames.get());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
