package auricle.mesh.format.vtk;

import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.Primitive;
import auricle.input.XmlElement;
import auricle.mesh.format.scan.ByteCursor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/** Decodes the DataArray elements of one VTK XML file. Their sizes are checked before anything is decompressed. */
final class VtkArrays {
    private static final int BLOCK_BYTES = 1 << 16;

    private final ByteCursor file;
    private final MemoryBudget budget;
    private final long appendedStart;
    private final Optional<XmlElement> appended;
    private final ByteOrder order;
    private final Primitive headerType;
    private final Optional<Compressor> compressor;

    /** The cursor stands at the first byte of the appended data, if there are any. */
    VtkArrays(XmlElement root, ByteCursor file, MemoryBudget budget) {
        this.file = file;
        this.budget = budget;
        appendedStart = file.position();
        appended = root.children("AppendedData").stream().findFirst();
        order = root.optional("byte_order").orElse("").equalsIgnoreCase("BigEndian")
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        headerType = root.optional("header_type").orElse("").endsWith("64") ? Primitive.UINT64 : Primitive.UINT32;
        compressor = root.optional("compressor").filter(name -> !name.isEmpty()).map(name -> Compressor.of(name, root));
    }

    static boolean holdsNumbers(XmlElement array) {
        return array.required("type").equals("Bit")
                || Primitive.named(array.required("type")).isPresent();
    }

    /** Reads an array that must have this many numbers. */
    double[] read(XmlElement array, long count) {
        String what = "array " + Names.quote(array.optional("Name").orElse(array.name()));
        if (!holdsNumbers(array)) {
            throw array.fault(
                    what + " has the unknown number type " + Names.quote(array.required("type")),
                    "Give one of VTK's types, such as Int32 or Float64.");
        }
        String format = array.optional("format").orElse("ascii").toLowerCase(Locale.ROOT);
        if (format.equals("ascii") || (count == 0 && array.text().isEmpty())) {
            return ByteCursor.ofText(array, budget).allNumbers(count, what);
        }
        IntFunction<ByteBuffer> source = switch (format) {
            case "binary" -> new Base64Text(ByteCursor.ofText(array, budget))::take;
            case "appended" -> appendedAt(array);
            default ->
                throw array.fault(
                        what + " has the unknown format " + Names.quote(format), "Give ascii, binary or appended.");
        };
        return new Binary(array, what, source).numbers(count);
    }

    private IntFunction<ByteBuffer> appendedAt(XmlElement array) {
        XmlElement data = appended.orElseThrow(
                () -> array.fault("an array is appended, but there is no <AppendedData>", ByteCursor.COPY_AGAIN));
        file.seek(appendedStart + array.count("offset"));
        return data.required("encoding").equalsIgnoreCase("base64") ? new Base64Text(file)::take : file::take;
    }

    /** Decodes a binary array. Its header has the size in bytes, or the sizes of the compressed blocks. */
    private final class Binary {
        private final XmlElement array;
        private final String what;
        private final IntFunction<ByteBuffer> source;

        Binary(XmlElement array, String what, IntFunction<ByteBuffer> source) {
            this.array = array;
            this.what = what;
            this.source = source;
        }

        double[] numbers(long count) {
            Optional<Primitive> type = Primitive.named(array.required("type"));
            long size = type.map(t -> MemoryBudget.product(count, t.bytes())).orElse(Math.ceilDiv(count, Byte.SIZE));
            ByteBuffer bytes =
                    compressor.isPresent() ? decompressed(compressor.get(), count, size) : plain(count, size);
            bytes.flip().order(order);
            double[] values = budget.take(count, what);
            Primitive primitive = type.orElse(null);
            for (int k = 0; k < values.length; k++) {
                values[k] = primitive != null
                        ? primitive.next(bytes)
                        : (bytes.get(k / Byte.SIZE) >> (7 - k % Byte.SIZE)) & 1;
            }
            return values;
        }

        private ByteBuffer plain(long count, long size) {
            ByteBuffer bytes = allocate(header(), count, size);
            while (bytes.hasRemaining()) {
                bytes.put(source.apply(Math.min(BLOCK_BYTES, bytes.remaining())));
            }
            return bytes;
        }

        private ByteBuffer decompressed(Compressor method, long count, long size) {
            double blocks = header();
            double full = header();
            double last = header();
            last = last == 0 ? full : last;
            ByteBuffer bytes = allocate(blocks == 0 ? 0 : (blocks - 1) * full + last, count, size);
            double[] compressed = budget.take((long) blocks, "the header of " + what);
            for (int block = 0; block < compressed.length; block++) {
                compressed[block] = header();
            }
            for (int block = 0; block < compressed.length; block++) {
                int length = (int) (block == compressed.length - 1 ? last : full);
                ByteBuffer stored = source.apply((int) compressed[block]);
                if (!method.decompress(stored, bytes.array(), bytes.arrayOffset() + bytes.position(), length)) {
                    throw array.fault(
                            "block " + block + " of " + what + " does not unpack to its " + length + " bytes",
                            ByteCursor.COPY_AGAIN);
                }
                bytes.position(bytes.position() + length);
            }
            return bytes;
        }

        private ByteBuffer allocate(double stored, long count, long size) {
            if (stored != (double) size) {
                throw array.fault(
                        what + " announces " + Numbers.brief(stored) + " bytes, where its "
                                + Numbers.counted(count, "number") + " should take " + size,
                        "Check the counts, the byte order and the header type, or export the mesh again.");
            }
            budget.require(count, what);
            return ByteBuffer.allocate((int) size);
        }

        private double header() {
            return headerType.next(source.apply(headerType.bytes()).order(order));
        }
    }
}
