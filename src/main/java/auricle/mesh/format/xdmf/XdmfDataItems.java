package auricle.mesh.format.xdmf;

import auricle.hdf5.ForeignFile;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Primitive;
import auricle.input.XmlElement;
import auricle.mesh.format.raw.MeshXml;
import auricle.mesh.format.scan.ByteCursor;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the DataItem elements of one XDMF file: numbers in the text, in HDF5, or in a raw file. */
record XdmfDataItems(Path file, XmlElement root, MemoryBudget budget) {
    private static final int MAX_REFERENCES = 16;

    /** One step of a reference, as in Grid, Grid[2] or DataItem[@Name="x"]. */
    private static final Pattern STEP = Pattern.compile("(\\w+)(?:\\[(?:(\\d{1,9})|@Name=[\"']([^\"']*)[\"'])])?");

    /** Returns an attribute that may also be spelt Type, in lower case and without underscores. */
    static String kind(XmlElement element, String attribute, String fallback) {
        return element.optional(attribute)
                .or(() -> element.optional("Type"))
                .orElse(fallback)
                .toLowerCase(Locale.ROOT)
                .replace("_", "");
    }

    /** Follows references, and returns the element that this one stands for. */
    XmlElement resolved(XmlElement element) {
        for (int k = 0; k < MAX_REFERENCES; k++) {
            Optional<String> reference = element.optional("Reference");
            if (reference.isEmpty()) {
                return element;
            }
            element =
                    at(reference.get().equalsIgnoreCase("XML") ? element.text().strip() : reference.get(), element);
        }
        throw element.fault("references go beyond the limit of " + MAX_REFERENCES, "Check that they form no loop.");
    }

    /** Returns whether the item is Uniform, and so holds numbers and not a function or a hyperslab. */
    boolean isPlain(XmlElement item) {
        return resolved(item).optional("ItemType").orElse("Uniform").equalsIgnoreCase("Uniform");
    }

    double[] numbers(XmlElement given) {
        XmlElement item = resolved(given);
        if (!isPlain(item)) {
            throw item.fault(
                    "a DataItem of the type " + Names.quote(item.required("ItemType")) + " is not supported",
                    "Save the mesh from ParaView as .vtu.");
        }
        String format = item.optional("Format").orElse("XML");
        return switch (format.toUpperCase(Locale.ROOT)) {
            case "XML" -> ByteCursor.ofText(item, budget).allNumbers(count(item), "a DataItem");
            case "HDF" -> readHdf5(item);
            case "BINARY" -> readBinary(item);
            default ->
                throw item.fault("the format " + Names.quote(format) + " is unknown", "Give XML, HDF or Binary.");
        };
    }

    private double[] readHdf5(XmlElement item) {
        String text = item.text().strip();
        int colon = text.contains(":/") ? text.lastIndexOf(":/") : text.lastIndexOf(':');
        if (colon < 1) {
            throw item.fault(Names.quote(text) + " names no dataset", "Write it as in mesh.h5:/points.");
        }
        try (ForeignFile data = new ForeignFile(MeshXml.named(file, item, text.substring(0, colon)), budget)) {
            String dataset = text.substring(colon + 1);
            long count = MemoryBudget.product(data.shape(dataset));
            if (item.optional("Dimensions").isPresent() && count != count(item)) {
                throw item.fault(
                        Names.quote(text) + " has " + count + " numbers, not " + count(item),
                        "Check that both files come from one export.");
            }
            return data.numbers(dataset);
        }
    }

    private double[] readBinary(XmlElement item) {
        String kind =
                item.optional("NumberType").or(() -> item.optional("DataType")).orElse("Float");
        boolean isByte = kind.toLowerCase(Locale.ROOT).endsWith("char");
        String name = isByte
                ? kind.replaceFirst("(?i)char", "Int8")
                : kind + Byte.SIZE * item.count("Precision", Float.BYTES);
        Primitive type = Primitive.named(name)
                .orElseThrow(() -> item.fault(
                        "the number type " + Names.quote(name) + " is unknown", "Give Float, Int or UInt, of 4 or 8."));
        ByteOrder order = item.optional("Endian").orElse("").equalsIgnoreCase("Big")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        return ByteCursor.overBytes(MeshXml.named(file, item, item.text().strip()), budget, in -> {
            in.seek(item.count("Seek", 0));
            return in.numbers(type, order, count(item), "a DataItem");
        });
    }

    private static long count(XmlElement item) {
        String[] words = item.required("Dimensions").split("\\s+", -1);
        if (!Arrays.stream(words).allMatch(word -> word.matches("\\d{1,18}"))) {
            throw item.fault("the Dimensions are not counts", "Write them as in \"100 3\".");
        }
        return MemoryBudget.product(
                Arrays.stream(words).mapToLong(Long::parseLong).toArray());
    }

    private XmlElement at(String path, XmlElement referrer) {
        List<XmlElement> found = path.startsWith("/Xdmf/") ? List.of(root) : List.of();
        for (String text : path.replaceFirst("^/Xdmf/", "").split("/", MAX_REFERENCES)) {
            Matcher step = STEP.matcher(text);
            found = step.matches()
                    ? found.stream().flatMap(parent -> children(parent, step)).toList()
                    : List.of();
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> referrer.fault(
                        "the reference " + Names.quote(path) + " leads nowhere",
                        "Give a whole path, as in /Xdmf/Domain/DataItem[@Name=\"points\"]."));
    }

    private static Stream<XmlElement> children(XmlElement parent, Matcher step) {
        Stream<XmlElement> all = parent.children(step.group(1)).stream();
        String name = step.group(3);
        return step.group(2) != null
                ? all.skip(Math.max(0, Integer.parseInt(step.group(2)) - 1)).limit(1)
                : all.filter(child -> name == null || child.optional("Name").equals(Optional.of(name)));
    }
}
