package auricle.mesh.format.exodus;

import static java.nio.charset.StandardCharsets.UTF_8;

import auricle.hdf5.NamedArrays;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.Primitive;
import auricle.mesh.format.scan.ByteCursor;
import auricle.mesh.format.scan.NumberStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** netCDF's classic formats CDF-1, CDF-2 and CDF-5: a big-endian header, fixed arrays, and then records. */
final class NetCdf implements NamedArrays {
    private record Variable(long[] shape, boolean inRecords, Map<String, String> attributes, Primitive type, long at) {
        /** Returns the number of values in the variable or, for a record variable, in one record. */
        long count() {
            return MemoryBudget.product(Arrays.copyOfRange(shape, inRecords ? 1 : 0, shape.length));
        }

        long bytes() {
            return MemoryBudget.product(count(), type.bytes());
        }
    }

    /** The types are listed by netCDF's code, from 1. The second is NC_CHAR. */
    private static final List<Primitive> TYPES = List.of(
            Primitive.INT8,
            Primitive.UINT8,
            Primitive.INT16,
            Primitive.INT32,
            Primitive.FLOAT32,
            Primitive.FLOAT64,
            Primitive.UINT8,
            Primitive.UINT16,
            Primitive.UINT32,
            Primitive.INT64,
            Primitive.UINT64);

    private static final int MAX_ENTRIES = 1_000_000;
    private static final int MAX_DIMENSIONS = 32;

    private final ByteCursor in;
    private final MemoryBudget budget;
    private final NumberStream numbers;
    private final Primitive size;
    private final Map<String, Variable> variables = new HashMap<>();
    private final long recordBytes;

    /** The cursor stands after the letters CDF. */
    NetCdf(ByteCursor in, MemoryBudget budget) {
        this.in = in;
        this.budget = budget;
        numbers = new NumberStream(in, ByteOrder.BIG_ENDIAN);
        int version = numbers.upTo(Primitive.UINT8, 5, "netCDF's version");
        size = version == 5 ? Primitive.UINT64 : Primitive.UINT32;
        long records = length("the number of records");
        long[] dimensions = new long[entries()];
        for (int k = 0; k < dimensions.length; k++) {
            name();
            dimensions[k] = length("a dimension");
        }
        attributes();
        for (int left = entries(); left > 0; left--) {
            variables.put(name(), variable(dimensions, records, version == 1 ? Primitive.UINT32 : Primitive.UINT64));
        }
        List<Variable> recorded =
                variables.values().stream().filter(Variable::inRecords).toList();
        // A lone record variable is not padded.
        recordBytes = (long) recorded.stream()
                .mapToDouble(variable -> (double) variable.bytes() + (recorded.size() == 1 ? 0 : -variable.bytes() & 3))
                .sum();
    }

    @Override
    public boolean has(String name) {
        return variables.containsKey(name);
    }

    @Override
    public long[] shape(String name) {
        return named(name).shape();
    }

    @Override
    public double[] numbers(String name) {
        Variable variable = named(name);
        if (!variable.inRecords()) {
            in.seek(variable.at());
            return in.numbers(variable.type(), ByteOrder.BIG_ENDIAN, variable.count(), name);
        }
        double[] values = budget.take(MemoryBudget.product(variable.shape()), name);
        for (int first = 0, record = 0; first < values.length; first += (int) variable.count(), record++) {
            in.seek(variable.at() + MemoryBudget.product(record, recordBytes));
            for (int k = 0; k < variable.count(); k++) {
                values[first + k] = numbers.next(variable.type(), name);
            }
        }
        return values;
    }

    @Override
    public List<String> strings(String name) {
        long[] shape = shape(name);
        in.seek(named(name).at());
        List<String> strings = new ArrayList<>();
        while (shape.length == 2 && shape[1] > 0 && strings.size() < shape[0]) {
            strings.add(text(shape[1]));
        }
        return strings;
    }

    @Override
    public String attribute(String name, String attribute) {
        return named(name).attributes().getOrDefault(attribute, "");
    }

    private Variable named(String name) {
        Variable variable = variables.get(name);
        if (variable == null) {
            throw in.fault("there is no variable " + Names.quote(name), ByteCursor.COPY_AGAIN);
        }
        return variable;
    }

    /** Reads a variable's header. A dimension of length zero is the unlimited (record) dimension. */
    private Variable variable(long[] dimensions, long records, Primitive offset) {
        long[] shape = new long[numbers.upTo(size, MAX_DIMENSIONS, "a variable's rank")];
        Arrays.setAll(shape, _ -> dimensions[numbers.upTo(size, dimensions.length - 1, "a variable's dimension")]);
        boolean inRecords = shape.length > 0 && shape[0] == 0;
        if (inRecords) {
            shape[0] = records;
        }
        Map<String, String> attributes = attributes();
        Primitive type = type();
        numbers.skip(size, 1, "a variable's size");
        return new Variable(
                shape,
                inRecords,
                attributes,
                type,
                numbers.inRange(offset, 0, NumberStream.MAX_EXACT_INTEGER, "its offset"));
    }

    /** Reads every attribute as text, since only text attributes are needed. */
    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (int left = entries(); left > 0; left--) {
            attributes.put(name(), padded(type().bytes() * length("an attribute's length")));
        }
        return attributes;
    }

    private int entries() {
        numbers.skip(Primitive.INT32, 1, "a list's kind");
        return numbers.upTo(size, MAX_ENTRIES, "a list's length");
    }

    private Primitive type() {
        return TYPES.get((int) numbers.inRange(Primitive.INT32, 1, TYPES.size(), "a number type") - 1);
    }

    private long length(String what) {
        return numbers.inRange(size, 0, NumberStream.MAX_EXACT_INTEGER, what);
    }

    private String name() {
        return padded(length("a name's length"));
    }

    private String padded(long bytes) {
        String text = text(bytes);
        in.take(-bytes & 3);
        return text;
    }

    private String text(long bytes) {
        return UTF_8.decode(in.take(bytes))
                .toString()
                .replaceFirst("(?s)\\x00.*", "")
                .strip();
    }
}
