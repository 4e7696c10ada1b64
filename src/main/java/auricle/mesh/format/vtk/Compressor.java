package auricle.mesh.format.vtk;

import auricle.input.Names;
import auricle.input.XmlElement;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** VTK's block compressors. None decompresses more than the block's stated length. */
enum Compressor {
    ZLIB,
    LZ4,
    LZMA;

    /** The strongest preset needs 65 MiB. */
    private static final int LZMA_KIB = 80 << 10;

    static Compressor of(String name, XmlElement root) {
        return switch (name) {
            case "vtkZLibDataCompressor" -> ZLIB;
            case "vtkLZ4DataCompressor" -> LZ4;
            case "vtkLZMADataCompressor" -> LZMA;
            default ->
                throw root.fault(
                        "has the unknown compressor " + Names.quote(name), "Save it with zlib, LZ4, LZMA or none.");
        };
    }

    /** Returns whether the block is intact, and has exactly this length. */
    boolean decompress(ByteBuffer block, byte[] target, int from, int length) {
        byte[] compressed = new byte[block.remaining()];
        block.get(compressed);
        try {
            if (this == LZ4) {
                var lz4 = LZ4Factory.safeInstance().safeDecompressor();
                return lz4.decompress(compressed, 0, compressed.length, target, from, length) == length;
            }
            var bytes = new ByteArrayInputStream(compressed);
            try (InputStream in = this == ZLIB
                    ? new InflaterInputStream(bytes)
                    : new SingleXZInputStream(bytes, LZMA_KIB, BasicArrayCache.getInstance())) {
                return in.readNBytes(target, from, length) == length && in.read() < 0;
            }
        } catch (IOException | LZ4Exception | IndexOutOfBoundsException _) {
            return false;
        }
    }
}
