package auricle.comm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** A message of arrays and strings, read back in the order of writing. */
public final class Packet {
    private Packet() {}

    /** Builds a packet. */
    public static final class Writer {
        private final List<ByteBuffer> fields = new ArrayList<>();

        public Writer bytes(byte[] values) {
            field(values.length, Byte.BYTES).put(values);
            return this;
        }

        public Writer ints(int... values) {
            field(values.length, Integer.BYTES).asIntBuffer().put(values);
            return this;
        }

        public Writer longs(long... values) {
            field(values.length, Long.BYTES).asLongBuffer().put(values);
            return this;
        }

        public Writer floats(float... values) {
            field(values.length, Float.BYTES).asFloatBuffer().put(values);
            return this;
        }

        public Writer doubles(double... values) {
            field(values.length, Double.BYTES).asDoubleBuffer().put(values);
            return this;
        }

        public Writer string(String value) {
            return bytes(value.getBytes(StandardCharsets.UTF_8));
        }

        public byte[] toBytes() {
            long length = fields.stream().mapToLong(ByteBuffer::capacity).sum();
            ByteBuffer packet = ByteBuffer.allocate(Math.toIntExact(length));
            fields.forEach(field -> packet.put(field.clear()));
            return packet.array();
        }

        private ByteBuffer field(int count, int width) {
            ByteBuffer field = ByteBuffer.allocate(Math.toIntExact(Integer.BYTES + (long) count * width));
            fields.add(field);
            return field.order(ByteOrder.LITTLE_ENDIAN).putInt(count);
        }
    }

    /** Takes a packet apart. */
    public static final class Reader {
        private final ByteBuffer packet;

        public Reader(byte[] bytes) {
            packet = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }

        public byte[] bytes() {
            byte[] values = new byte[packet.getInt()];
            packet.get(values);
            return values;
        }

        public int[] ints() {
            int[] values = new int[packet.getInt()];
            next(values.length * Integer.BYTES).asIntBuffer().get(values);
            return values;
        }

        public long[] longs() {
            long[] values = new long[packet.getInt()];
            next(values.length * Long.BYTES).asLongBuffer().get(values);
            return values;
        }

        public float[] floats() {
            float[] values = new float[packet.getInt()];
            next(values.length * Float.BYTES).asFloatBuffer().get(values);
            return values;
        }

        public double[] doubles() {
            double[] values = new double[packet.getInt()];
            next(values.length * Double.BYTES).asDoubleBuffer().get(values);
            return values;
        }

        public String string() {
            return new String(bytes(), StandardCharsets.UTF_8);
        }

        private ByteBuffer next(int length) {
            ByteBuffer field = packet.slice(packet.position(), length).order(ByteOrder.LITTLE_ENDIAN);
            packet.position(packet.position() + length);
            return field;
        }
    }
}
