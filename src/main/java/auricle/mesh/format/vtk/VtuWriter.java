package auricle.mesh.format.vtk;

import auricle.hdf5.NumberType;
import auricle.input.XmlFile;
import auricle.mesh.Mesh;
import auricle.mesh.format.raw.OutputArray;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;

/** Writes a VTK unstructured grid as well-formed XML, with each array in zlib blocks and base64. */
public final class VtuWriter {
    /** VTK's line, triangle and tetrahedron. */
    private static final int[] TYPES = {3, 5, 10};

    private VtuWriter() {}

    public static void write(Path file, Mesh mesh, List<OutputArray> columns) throws IOException {
        int elements = mesh.elementCount();
        String order = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN ? "BigEndian" : "LittleEndian";
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            line(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
            line(
                    out,
                    "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"" + order
                            + "\" header_type=\"UInt64\" compressor=\"vtkZLibDataCompressor\">\n<UnstructuredGrid>");
            line(out, "<Piece NumberOfPoints=\"" + mesh.nodeCount() + "\" NumberOfCells=\"" + elements + "\">");
            // The unit is an attribute, because field data would survive a rescaling in another program.
            section(out, "Points", " Units=\"mm\"", List.of(OutputArray.coordinates(mesh)));
            section(
                    out,
                    "Cells",
                    "",
                    List.of(
                            OutputArray.integers("connectivity", 1, mesh.connectivity()),
                            new OutputArray("offsets", false, NumberType.INT32, elements, 1, e -> mesh.starts()[e + 1]),
                            new OutputArray(
                                    "types",
                                    false,
                                    NumberType.INT8,
                                    elements,
                                    1,
                                    e -> TYPES[mesh.cornerCount(e) - 2])));
            section(
                    out,
                    "PointData",
                    "",
                    columns.stream().filter(OutputArray::onNodes).toList());
            section(
                    out,
                    "CellData",
                    "",
                    columns.stream().filter(column -> !column.onNodes()).toList());
            line(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>");
        }
    }

    private static void section(OutputStream out, String tag, String attributes, List<OutputArray> columns)
            throws IOException {
        line(out, "<" + tag + attributes + ">");
        for (OutputArray column : columns) {
            String type = switch (column.type()) {
                // The only bytes are the cell types.
                case INT8 -> "UInt8";
                case INT32, INT64 -> "Int" + Byte.SIZE * column.type().bytes();
                case FLOAT32, FLOAT64 -> "Float" + Byte.SIZE * column.type().bytes();
            };
            String width = column.width() == 1 ? "" : " NumberOfComponents=\"" + column.width() + "\"";
            line(
                    out,
                    "<DataArray type=\"" + type + "\" Name=\"" + XmlFile.escape(column.name()) + "\"" + width
                            + " format=\"binary\">");
            compressed(out, column);
            line(out, "\n</DataArray>");
        }
        line(out, "</" + tag + ">");
    }

    /** The header has the number of blocks, their size, the size of a shorter last one, and each compressed size. */
    private static void compressed(OutputStream out, OutputArray column) throws IOException {
        int blocks = (int) Math.ceilDiv(column.bytes(), OutputArray.BLOCK_BYTES);
        ByteBuffer header = ByteBuffer.allocate(Long.BYTES * (3 + blocks)).order(ByteOrder.nativeOrder());
        long last = blocks == 0 ? 0 : column.bytes() - (blocks - 1L) * OutputArray.BLOCK_BYTES;
        header.putLong(blocks).putLong(OutputArray.BLOCK_BYTES).putLong(last);
        var packed = new ByteArrayOutputStream();
        byte[] buffer = new byte[2 * OutputArray.BLOCK_BYTES];
        try (Deflater deflater = new Deflater(Deflater.BEST_SPEED)) {
            column.send(block -> {
                deflater.reset();
                deflater.setInput(block);
                deflater.finish();
                while (!deflater.finished()) {
                    packed.write(buffer, 0, deflater.deflate(buffer));
                }
                header.putLong(deflater.getBytesWritten());
            });
        }
        out.write(Base64.getEncoder().encode(header.array()));
        out.write(Base64.getEncoder().encode(packed.toByteArray()));
    }

    private static void line(OutputStream out, String text) throws IOException {
        out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }
}
