package auricle.mesh.format.vtk;

import auricle.mesh.format.scan.ByteCursor;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Decodes base64 as it is needed. VTK pads a header and its data apart, which the JDK's decoders refuse. */
final class Base64Text {
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final int[] DIGITS = new int[256];

    static {
        Arrays.setAll(DIGITS, ALPHABET::indexOf);
    }

    private final ByteCursor in;
    private int bits;
    private int bitCount;

    Base64Text(ByteCursor in) {
        this.in = in;
    }

    ByteBuffer take(int count) {
        if (count > in.remaining()) {
            throw in.fault("base64 data end before the " + count + " bytes that should follow", ByteCursor.COPY_AGAIN);
        }
        byte[] bytes = new byte[count];
        for (int k = 0; k < count; k++) {
            while (bitCount < Byte.SIZE) {
                digit(in.next());
            }
            bitCount -= Byte.SIZE;
            bytes[k] = (byte) (bits >> bitCount);
        }
        return ByteBuffer.wrap(bytes);
    }

    private void digit(int c) {
        if (c >= 0 && DIGITS[c] >= 0) {
            bits = (bits << 6) | DIGITS[c];
            bitCount += 6;
        } else if (c == '=') {
            bitCount = 0;
        } else if (c < 0 || c > ' ') {
            throw in.fault("base64 data end too soon, or hold another character", ByteCursor.COPY_AGAIN);
        }
    }
}
