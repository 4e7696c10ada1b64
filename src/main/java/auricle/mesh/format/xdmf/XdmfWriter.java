package auricle.mesh.format.xdmf;

import auricle.hdf5.DatasetSpec;
import auricle.hdf5.FileLayout;
import auricle.hdf5.Xdmf;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.OutputArray;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a mesh as an HDF5 file with an XDMF index, laid out as a run's own mesh is. */
public final class XdmfWriter {
    private XdmfWriter() {}

    /** Writes the HDF5 file, and returns an index that refers to it by {@code name}. */
    public static String write(Path file, String name, Mesh mesh, List<OutputArray> arrays) throws IOException {
        int corners = mesh.elementCount() == 0 ? 4 : mesh.cornerCount(0);
        boolean mixed = IntStream.range(0, mesh.elementCount()).anyMatch(e -> mesh.cornerCount(e) != corners);
        OutputArray topology =
                OutputArray.integers("topology", mixed ? 1 : corners, mixed ? mixedList(mesh) : mesh.connectivity());
        List<OutputArray> columns = new ArrayList<>(List.of(topology, OutputArray.coordinates(mesh)));
        columns.addAll(arrays);

        List<DatasetSpec> tables = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (OutputArray column : columns) {
            // The index has the user's name for a field; HDF5 has a plain one.
            String dataset = "/" + column.name().replaceAll("\\W", "_");
            while (dataset.length() == 1 || !taken.add(dataset)) {
                dataset += "_" + tables.size();
            }
            tables.add(new DatasetSpec(dataset, column.type(), column.rows(), column.width()));
        }
        fill(file, tables, columns);

        var content = new StringBuilder(
                mixed
                        ? Xdmf.mixedTopology(mesh.elementCount(), name, tables.get(0))
                        : Xdmf.topology(name, tables.get(0)));
        content.append(Xdmf.geometry(name, tables.get(1)));
        for (int k = 2; k < columns.size(); k++) {
            OutputArray column = columns.get(k);
            content.append(
                    column.onNodes()
                            ? Xdmf.pointArray(column.name(), name, tables.get(k))
                            : Xdmf.cellArray(column.name(), name, tables.get(k)));
        }
        return Xdmf.document("mesh", content.toString());
    }

    private static void fill(Path file, List<DatasetSpec> tables, List<OutputArray> columns) throws IOException {
        long[] offsets = FileLayout.create(file, Xdmf.FORMAT_VERSION, tables);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            for (int k = 0; k < offsets.length; k++) {
                channel.position(offsets[k]);
                columns.get(k).send(block -> {
                    while (block.hasRemaining()) {
                        channel.write(block);
                    }
                });
            }
        }
    }

    private static int[] mixedList(Mesh mesh) {
        IntStream.Builder list = IntStream.builder();
        for (int element = 0; element < mesh.elementCount(); element++) {
            Xdmf.TopologyType.of(mesh.cornerCount(element)).prefix().forEach(list);
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                list.add(mesh.node(element, corner));
            }
        }
        return list.build().toArray();
    }
}
