package auricle.store;

import auricle.hdf5.Table;
import auricle.input.Numbers;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text of XDMF 3 indexes, in the forms that both meshio and ParaView read: files are named relative to the index,
 * each array is a whole dataset, and each frame repeats its references to the mesh.
 */
final class Xdmf {
    /** A comment, because meshio allows the root no child but the domain. The version follows it. */
    static final String MARK = "<!-- Written by Auricle, format ";

    private static final Pattern NAME = Pattern.compile("\\w+");
    private static final String START = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + MARK
            + SharedFile.FORMAT_VERSION + " -->\n<Xdmf Version=\"3.0\">\n<Domain>\n";
    private static final String END = "</Domain>\n</Xdmf>\n";

    static final String SERIES_END = "</Grid>\n" + END;

    private Xdmf() {}

    /** Returns a name that needs no escaping in XML, in HDF5 or as a file name, and refuses any other. */
    static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("an output name has only letters, digits and underscores: " + name);
        }
        return name;
    }

    static String document(String name, String content) {
        return START + grid(name, content) + END;
    }

    static String seriesStart(String name) {
        return START + "<Grid Name=\"" + name + "\" GridType=\"Collection\" CollectionType=\"Temporal\">\n";
    }

    static String frame(String name, double time, String content) {
        return grid(name, "  <Time Value=\"" + Numbers.brief(time) + "\"/>\n" + content);
    }

    static String geometry(String file, Table table) {
        return element("Geometry", "GeometryType=\"XYZ\"", file, table);
    }

    static String topology(String shape, String file, Table table) {
        String counts = "NumberOfElements=\"" + table.rows() + "\" NodesPerElement=\"" + table.columns() + "\"";
        return element("Topology", "TopologyType=\"" + shape + "\" " + counts, file, table);
    }

    static String mixedTopology(long elements, String file, Table table) {
        return element("Topology", "TopologyType=\"Mixed\" NumberOfElements=\"" + elements + "\"", file, table);
    }

    static String pointArray(String name, String file, Table table) {
        return array(name, "Node", file, table);
    }

    static String cellArray(String name, String file, Table table) {
        return array(name, "Cell", file, table);
    }

    private static String grid(String name, String content) {
        return "<Grid Name=\"" + name + "\" GridType=\"Uniform\">\n" + content + "</Grid>\n";
    }

    private static String array(String name, String centre, String file, Table table) {
        String type = table.columns() == 1 ? "Scalar" : "Vector";
        String attributes = "Name=\"" + name + "\" AttributeType=\"" + type + "\" Center=\"" + centre + "\"";
        return element("Attribute", attributes, file, table);
    }

    private static String element(String tag, String attributes, String file, Table table) {
        return "  <" + tag + " " + attributes + ">" + dataItem(file, table) + "</" + tag + ">\n";
    }

    private static String dataItem(String file, Table table) {
        String dimensions =
                Arrays.stream(table.dimensions()).mapToObj(Long::toString).collect(Collectors.joining(" "));
        return "<DataItem Format=\"HDF\" DataType=\"" + (table.type().isInteger() ? "Int" : "Float")
                + "\" Precision=\"" + table.type().bytes() + "\" Dimensions=\"" + dimensions + "\">"
                + file + ":" + table.path() + "</DataItem>";
    }
}
