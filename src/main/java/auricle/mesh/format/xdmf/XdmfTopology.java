package auricle.mesh.format.xdmf;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.XmlElement;
import auricle.mesh.format.raw.ElementType;
import auricle.mesh.format.raw.GridPieces;
import auricle.mesh.format.scan.ByteCursor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads an XDMF topology, of one type or mixed. */
final class XdmfTopology {
    /** @param nodes 0 where each cell, or the topology, says how many it has */
    private record Type(int code, ElementType shape, int nodes, String names) {}

    private static final List<Type> TYPES = List.of(
            new Type(1, ElementType.VERTEX, 0, "polyvertex"),
            new Type(2, ElementType.LINE, 0, "polyline|interval"),
            new Type(3, ElementType.POLYGON, 0, "polygon"),
            new Type(4, ElementType.TRIANGLE, 3, "triangle"),
            new Type(5, ElementType.QUAD, 4, "quadrilateral"),
            new Type(6, ElementType.TETRAHEDRON, 4, "tetrahedron"),
            new Type(7, ElementType.PYRAMID, 5, "pyramid"),
            new Type(8, ElementType.PRISM, 6, "wedge"),
            new Type(9, ElementType.HEXAHEDRON, 8, "hexahedron"),
            new Type(34, ElementType.LINE, 3, "edge3"),
            new Type(35, ElementType.QUAD, 9, "quad(rilateral)?9"),
            new Type(36, ElementType.TRIANGLE, 6, "tri(angle)?6"),
            new Type(37, ElementType.QUAD, 8, "quad(rilateral)?8"),
            new Type(38, ElementType.TETRAHEDRON, 10, "tet(rahedron)?10"),
            new Type(39, ElementType.PYRAMID, 13, "pyramid13"),
            new Type(40, ElementType.PRISM, 15, "wedge15"),
            new Type(41, ElementType.PRISM, 18, "wedge18"),
            new Type(48, ElementType.HEXAHEDRON, 20, "hex(ahedron)?20"),
            new Type(49, ElementType.HEXAHEDRON, 24, "hex(ahedron)?24"),
            new Type(50, ElementType.HEXAHEDRON, 27, "hex(ahedron)?27"));

    private static final Map<Double, Type> BY_CODE =
            TYPES.stream().collect(Collectors.toMap(type -> (double) type.code(), type -> type));

    private XdmfTopology() {}

    static void add(XmlElement topology, XdmfDataItems items, GridPieces pieces) {
        String name = XdmfDataItems.kind(topology, "TopologyType", "");
        Optional<Type> single =
                TYPES.stream().filter(type -> name.matches(type.names())).findFirst();
        if (single.isEmpty() && !name.equals("mixed")) {
            throw unsupported(topology, Names.quote(name));
        }
        double[] list = items.numbers(topology.child("DataItem"));
        long announced = topology.count("NumberOfElements", -1);
        long fallback = announced > 0 ? list.length / announced : name.equals("polyvertex") ? 1 : 2;
        long nodesPerElement = topology.count("NodesPerElement", fallback);
        long base = topology.count("BaseOffset", 0);
        for (int k = 0; k < list.length; ) {
            Type type = single.isPresent() ? single.get() : BY_CODE.get(list[k++]);
            if (type == null) {
                throw unsupported(topology, Numbers.brief(list[k - 1]));
            }
            double size = type.nodes() > 0
                    ? type.nodes()
                    : single.isPresent() || k == list.length ? nodesPerElement : list[k++];
            if (size != (int) size || size < 1 || size > list.length - k) {
                throw topology.fault("the topology ends within cell " + pieces.cellCount(), ByteCursor.COPY_AGAIN);
            }
            int[] nodes = pieces.nodes(list, k, (int) size, base);
            if (type.shape() == ElementType.LINE && type.nodes() == 0) {
                pieces.addChain(ElementType.LINE, nodes);
            } else {
                pieces.add(type.shape(), nodes);
            }
            k += nodes.length;
        }
        if (announced >= 0 && announced != pieces.cellCount()) {
            throw topology.fault(
                    "announces " + announced + " elements, but has " + pieces.cellCount(), "Correct the count.");
        }
    }

    private static BadInputException unsupported(XmlElement topology, String type) {
        return topology.fault(
                "the cell type " + type + " is not supported",
                "Apply ParaView's Tetrahedralize filter, and save the result.");
    }
}
