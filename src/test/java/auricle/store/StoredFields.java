package auricle.store;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Reads a run's output back through an XDMF index, as it was when opened. An index of maps has one frame. */
public final class StoredFields {
    private final Path index;
    private final List<Element> frames;

    public StoredFields(Path index) {
        this.index = index;
        try {
            Element root = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(index.toFile())
                    .getDocumentElement();
            frames = descendants(root, "Grid").stream()
                    .filter(grid -> grid.getAttribute("GridType").equals("Uniform"))
                    .toList();
        } catch (IOException | SAXException | ParserConfigurationException e) {
            throw new AssertionError("cannot read " + index, e);
        }
    }

    public int frameCount() {
        return frames.size();
    }

    public double time(int frame) {
        return Double.parseDouble(
                descendants(frames.get(frame), "Time").getFirst().getAttribute("Value"));
    }

    /** x, y and z of each node. */
    public double[] coordinates() {
        return read(descendants(frames.getFirst(), "Geometry").getFirst());
    }

    public double[] map(String name) {
        return pointArray(name, 0);
    }

    public double[] pointArray(String name, int frame) {
        return read(descendants(frames.get(frame), "Attribute").stream()
                .filter(array -> array.getAttribute("Name").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError(index + " has no array " + name)));
    }

    private double[] read(Element array) {
        String[] fileAndPath = array.getTextContent().strip().split(":", 2);
        try (HdfFile file = new HdfFile(index.resolveSibling(fileAndPath[0]))) {
            return (double[]) file.getDatasetByPath(fileAndPath[1]).getDataFlat();
        }
    }

    private static List<Element> descendants(Element parent, String tag) {
        NodeList nodes = parent.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
