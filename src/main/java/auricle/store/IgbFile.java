package auricle.store;

import auricle.input.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The frames of a field in openCARP's IGB format: a header of 1024 bytes, and then single-precision values. */
public final class IgbFile {
    /** This mark tells a later run that it may replace the file. */
    private static final String MARK = "aut_name:Auricle";

    public static final OutputFile OUTPUT =
            OutputFile.marked(".*\\.igb", OutputFile.Kind.NAMED_BY_CASE, MARK).writtenAtEnd();

    private static final int HEADER = 1024;
    private static final int BLOCK = 1 << 16;

    private IgbFile() {}

    /** Writes the file from one rank. The interval is the time between frames in ms, before rounding to steps. */
    public static void write(StoredSeries series, double interval, Path path) {
        String header = "x:" + series.nodes() + " y:1 z:1 t:" + series.frameCount()
                + " type:float systeme:little_endian\r\n"
                + "org_t:0 inc_t:" + Numbers.brief(interval) + " dim_t:"
                + Numbers.brief(interval * (series.frameCount() - 1))
                + "\r\nunites_x:um unites_y:um unites_z:um unites_t:ms unites:mV\r\nfacteur:1 zero:0 " + MARK + "\r\n";
        ByteBuffer block = ByteBuffer.allocate(Float.BYTES * BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        Disk.replace(path, file -> {
            Disk.write(file, 0, header + " ".repeat(HEADER - header.length() - 3) + "\r\n\f");
            try {
                series.read(IntStream.range(0, series.frameCount()), (frame, values) -> {
                    for (long first = 0; first < series.nodes(); first += BLOCK) {
                        block.clear();
                        LongStream.range(first, Math.min(series.nodes(), first + BLOCK))
                                .forEach(node -> block.putFloat((float) values.applyAsDouble(node)));
                        try {
                            Disk.write(file, HEADER + Float.BYTES * (frame * series.nodes() + first), block.flip());
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }
                });
            } catch (UncheckedIOException e) {
                throw e.getCause();
            }
        });
    }
}
