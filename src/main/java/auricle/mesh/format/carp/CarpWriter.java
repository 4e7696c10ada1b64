package auricle.mesh.format.carp;

import auricle.mesh.Mesh;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes openCARP's text files, without making a string for each number. */
public final class CarpWriter implements AutoCloseable {
    private static final List<String> TYPES = List.of("Ln ", "Tr ", "Tt ");
    private static final double UM_PER_MM = 1000;
    private static final long COORDINATE_SCALE = 1_000_000;
    private static final long AXIS_SCALE = 100_000_000;
    private static final int LONGEST_ROW = 256;

    private final OutputStream out;
    private final byte[] buffer = new byte[1 << 16];
    private int size;

    private CarpWriter(Path file, int header) throws IOException {
        out = Files.newOutputStream(file);
        number(header, 1);
        endRow();
    }

    public static void points(Path file, Mesh mesh) throws IOException {
        try (CarpWriter text = new CarpWriter(file, mesh.nodeCount())) {
            for (int node = 0; node < mesh.nodeCount(); node++) {
                for (int axis = 0; axis < 3; axis++) {
                    text.decimal(UM_PER_MM * mesh.coordinate(node, axis), COORDINATE_SCALE);
                }
                text.endRow();
            }
        }
    }

    public static void elements(Path file, Mesh mesh) throws IOException {
        try (CarpWriter text = new CarpWriter(file, mesh.elementCount())) {
            for (int element = 0; element < mesh.elementCount(); element++) {
                int corners = mesh.cornerCount(element);
                text.word(TYPES.get(corners - 2));
                for (int corner = 0; corner < corners; corner++) {
                    text.number(mesh.node(element, corner), 1);
                }
                text.number(mesh.tags()[element], 1);
                text.endRow();
            }
        }
    }

    public static void axes(Path file, Mesh mesh) throws IOException {
        List<float[]> axes = mesh.hasSheets() ? List.of(mesh.fibres(), mesh.sheets()) : List.of(mesh.fibres());
        try (CarpWriter text = new CarpWriter(file, axes.size())) {
            for (int element = 0; element < mesh.elementCount(); element++) {
                for (int k = 0; k < 3 * axes.size(); k++) {
                    text.decimal(axes.get(k / 3)[3 * element + k % 3], AXIS_SCALE);
                }
                text.endRow();
            }
        }
    }

    private void word(String word) {
        for (int k = 0; k < word.length(); k++) {
            buffer[size++] = (byte) word.charAt(k);
        }
    }

    private void decimal(double value, long scale) {
        number(Math.round(value * (double) scale), scale);
    }

    /** Appends {@code units / scale} and a blank. The scale is a power of ten. */
    private void number(long units, long scale) {
        if (units < 0) {
            buffer[size++] = '-';
        }
        long magnitude = Math.abs(units);
        digits(magnitude / scale);
        if (magnitude % scale != 0) {
            // A leading 1 keeps the fraction's leading zeros, and is then overwritten by the decimal point.
            int point = size;
            digits(scale + magnitude % scale);
            buffer[point] = '.';
            while (buffer[size - 1] == '0') {
                size--;
            }
        }
        buffer[size++] = ' ';
    }

    private void digits(long value) {
        for (long rest = value / 10; rest > 0; rest /= 10) {
            size++;
        }
        int at = size++;
        long rest = value;
        do {
            buffer[at--] = (byte) ('0' + rest % 10);
            rest /= 10;
        } while (rest > 0);
    }

    private void endRow() throws IOException {
        buffer[size - 1] = '\n';
        if (size > buffer.length - LONGEST_ROW) {
            out.write(buffer, 0, size);
            size = 0;
        }
    }

    @Override
    public void close() throws IOException {
        try (out) {
            out.write(buffer, 0, size);
        }
    }
}
