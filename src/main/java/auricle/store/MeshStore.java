package auricle.store;

import auricle.comm.Communicator;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.NumberType;
import auricle.hdf5.Xdmf;
import auricle.mesh.Mesh;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A mesh that has been written to a folder, and on which fields can be stored there. */
public final class MeshStore {

    private final Subdomain subdomain;
    private final Path folder;
    private final String meshFile;
    private final InputOrder nodes;
    private final String meshXdmf;

    private MeshStore(Subdomain subdomain, Path folder, String name) {
        meshFile = Xdmf.checked(name) + ".h5";
        this.subdomain = subdomain;
        this.folder = folder;
        this.nodes = InputOrder.ofNodes(subdomain);
        this.meshXdmf = writeMesh();
    }

    /** Collective. Writes {@code mesh.h5}, with nodes and elements in the input's order. */
    public static MeshStore write(Subdomain subdomain, Path folder) {
        return write(subdomain, folder, "mesh");
    }

    /** Collective. Writes a further mesh in the same way, as {@code name.h5}. */
    public static MeshStore write(Subdomain subdomain, Path folder, String name) {
        return new MeshStore(subdomain, folder, name);
    }

    /**
     * Collective. Writes point arrays that do not change in time, as {@code name.h5} and {@code name.xdmf}.
     *
     * @param ownedValues by array name; each begins with the values of the owned nodes, in the subdomain's order
     */
    public void writeMaps(String name, Map<String, double[]> ownedValues) {
        // The names are sorted, since a map's order may differ from rank to rank.
        List<String> names = ownedValues.keySet().stream().sorted().toList();
        List<DatasetSpec> tables =
                names.stream().map(map -> pointTable("/" + Xdmf.checked(map))).toList();
        Path index = folder.resolve(Xdmf.checked(name) + ".xdmf");
        if (comm().rank() == 0) {
            Disk.delete(index);
        }
        SharedFile file = SharedFile.create(comm(), folder.resolve(name + ".h5"), tables);
        writePointArrays(file, tables, names.stream().map(ownedValues::get).toList());
        if (comm().rank() == 0) {
            Disk.replace(index, Xdmf.document(name, xdmf(file.name(), tables, names)));
        }
    }

    Communicator comm() {
        return subdomain.comm();
    }

    Subdomain subdomain() {
        return subdomain;
    }

    InputOrder nodes() {
        return nodes;
    }

    public Path folder() {
        return folder;
    }

    DatasetSpec pointTable(String path) {
        return new DatasetSpec(path, NumberType.FLOAT64, subdomain.totalNodes(), 1);
    }

    /** Collective. Returns once every rank has written its blocks, so that an index may name them. */
    void writePointArrays(SharedFile file, List<DatasetSpec> tables, List<double[]> ownedValues) {
        for (int a = 0; a < tables.size(); a++) {
            double[] values = ownedValues.get(a);
            nodes.write(file, tables.get(a), (node, _) -> values[node]);
        }
        comm().barrier();
    }

    /** Returns the XDMF content of a grid: this mesh with the given point arrays. */
    String xdmf(String file, List<DatasetSpec> tables, List<String> names) {
        StringBuilder content = new StringBuilder(meshXdmf);
        for (int a = 0; a < tables.size(); a++) {
            content.append(Xdmf.pointArray(names.get(a), file, tables.get(a)));
        }
        return content.toString();
    }

    /** Writes the mesh, and returns the XDMF that refers to it. */
    private String writeMesh() {
        Part part = subdomain.part();
        int[] owned = IntStream.range(0, part.mesh().elementCount())
                .filter(element -> part.mesh().node(element, 0) < subdomain.ownedCount())
                .toArray();
        long[] ownedIds =
                Arrays.stream(owned).mapToLong(e -> part.elementIds()[e]).toArray();
        InputOrder elements = new InputOrder(comm(), ownedIds, subdomain.totalElements());
        Topology topology = new Topology(subdomain, owned, elements);
        DatasetSpec coordinates = new DatasetSpec("/coordinates", NumberType.FLOAT64, subdomain.totalNodes(), 3);
        Map<DatasetSpec, InputOrder.Source> cellArrays = cellArrays(owned);

        List<DatasetSpec> tables = new ArrayList<>(List.of(coordinates, topology.table()));
        tables.addAll(cellArrays.keySet());
        // The file is replaced atomically, since the frames of a resumed run refer to it.
        SharedFile.replace(comm(), folder.resolve(meshFile), SharedFile.FORMAT_VERSION, tables, file -> {
            nodes.write(file, coordinates, part.mesh()::coordinate);
            topology.write(file);
            cellArrays.forEach((table, source) -> elements.write(file, table, source));
        });
        StringBuilder xdmf = new StringBuilder(topology.xdmf(meshFile)).append(Xdmf.geometry(meshFile, coordinates));
        cellArrays
                .keySet()
                .forEach(table -> xdmf.append(Xdmf.cellArray(table.path().substring(1), meshFile, table)));
        return xdmf.toString();
    }

    private Map<DatasetSpec, InputOrder.Source> cellArrays(int[] owned) {
        Mesh mesh = subdomain.part().mesh();
        long rows = subdomain.totalElements();
        Map<DatasetSpec, InputOrder.Source> arrays = new LinkedHashMap<>();
        arrays.put(new DatasetSpec("/tags", NumberType.INT32, rows, 1), (e, _) -> mesh.tags()[owned[e]]);
        // A rank without elements cannot tell whether the mesh has fibres.
        if (comm().any(mesh.hasFibres())) {
            arrays.put(
                    new DatasetSpec("/fibres", NumberType.FLOAT32, rows, 3), (e, i) -> mesh.fibres()[3 * owned[e] + i]);
        }
        if (comm().any(mesh.hasSheets())) {
            arrays.put(
                    new DatasetSpec("/sheets", NumberType.FLOAT32, rows, 3), (e, i) -> mesh.sheets()[3 * owned[e] + i]);
        }
        return arrays;
    }
}
