package auricle.hdf5;

import auricle.input.Numbers;
import auricle.input.XmlFile;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The text of XDMF 3 indexes, in the forms that both meshio and ParaView read: files are named relative to the index,
 * each array is a whole dataset, and each frame repeats its references to the mesh.
 */
public final class Xdmf {
    /** The names and codes of the simplices, in the order of the number of corners. */
    public enum TopologyType {
        LINE("Polyline", 2),
        TRIANGLE("Triangle", 4),
        TETRAHEDRON("Tetrahedron", 6);

        private final String xdmfName;
        private final int code;

        TopologyType(String xdmfName, int code) {
            this.xdmfName = xdmfName;
            this.code = code;
        }

        public static TopologyType of(int corners) {
            return values()[corners - 2];
        }

        /** Returns what precedes a cell's nodes in a mixed topology: the code, and for a line its node count. */
        public IntStream prefix() {
            return this == LINE ? IntStream.of(code, 2) : IntStream.of(code);
        }
    }

    /** This format version covers an index and the HDF5 files that it names. */
    public static final int FORMAT_VERSION = 1;

    /** The marker is an XML comment, because meshio allows the root no child but the domain. The version follows it. */
    public static final String MARK = "<!-- Written by Auricle, format ";

    private static final Pattern NAME = Pattern.compile("\\w[\\w-]*");
    private static final String START = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + MARK + FORMAT_VERSION
            + " -->\n<Xdmf Version=\"3.0\">\n<Domain>\n";
    private static final String END = "</Domain>\n</Xdmf>\n";

    public static final String SERIES_END = "</Grid>\n" + END;

    private Xdmf() {}

    /** Returns a name that needs no escaping in XML, in HDF5 or as a file name, and refuses any other. */
    public static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "an output name has only letters, digits, underscores and hyphens: " + name);
        }
        return name;
    }

    public static String document(String name, String content) {
        return START + grid(name, content) + END;
    }

    public static String seriesStart(String name) {
        return START + "<Grid Name=\"" + name + "\" GridType=\"Collection\" CollectionType=\"Temporal\">\n";
    }

    public static String frame(String name, double time, String content) {
        return grid(name, "  <Time Value=\"" + Numbers.brief(time) + "\"/>\n" + content);
    }

    public static String geometry(String file, DatasetSpec dataset) {
        return element("Geometry", "GeometryType=\"XYZ\" Units=\"mm\"", file, dataset);
    }

    public static String topology(String file, DatasetSpec dataset) {
        String shape = TopologyType.of(dataset.columns()).xdmfName;
        String counts = "NumberOfElements=\"" + dataset.rows() + "\" NodesPerElement=\"" + dataset.columns() + "\"";
        return element("Topology", "TopologyType=\"" + shape + "\" " + counts, file, dataset);
    }

    public static String mixedTopology(long elements, String file, DatasetSpec dataset) {
        return element("Topology", "TopologyType=\"Mixed\" NumberOfElements=\"" + elements + "\"", file, dataset);
    }

    public static String pointArray(String name, String file, DatasetSpec dataset) {
        return array(name, "Node", file, dataset);
    }

    public static String cellArray(String name, String file, DatasetSpec dataset) {
        return array(name, "Cell", file, dataset);
    }

    private static String grid(String name, String content) {
        return "<Grid Name=\"" + name + "\" GridType=\"Uniform\">\n" + content + "</Grid>\n";
    }

    private static String array(String name, String centre, String file, DatasetSpec dataset) {
        String type = switch (dataset.columns()) {
            case 1 -> "Scalar";
            case 3 -> "Vector";
            case 6 -> "Tensor6";
            case 9 -> "Tensor";
            default -> "Matrix";
        };
        String attributes =
                "Name=\"" + XmlFile.escape(name) + "\" AttributeType=\"" + type + "\" Center=\"" + centre + "\"";
        return element("Attribute", attributes, file, dataset);
    }

    private static String element(String tag, String attributes, String file, DatasetSpec dataset) {
        return "  <" + tag + " " + attributes + ">" + dataItem(file, dataset) + "</" + tag + ">\n";
    }

    private static String dataItem(String file, DatasetSpec dataset) {
        String dimensions =
                Arrays.stream(dataset.dimensions()).mapToObj(Long::toString).collect(Collectors.joining(" "));
        return "<DataItem Format=\"HDF\" DataType=\"" + (dataset.type().isInteger() ? "Int" : "Float")
                + "\" Precision=\"" + dataset.type().bytes() + "\" Dimensions=\"" + dimensions + "\">"
                + XmlFile.escape(file) + ":" + dataset.path() + "</DataItem>";
    }
}
