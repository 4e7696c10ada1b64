package auricle.hdf5;

import auricle.input.BadInputException;
import auricle.input.MemoryBudget;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.exceptions.HdfInvalidPathException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An HDF5 file that any program may have written. Whatever is wrong with it is bad input. */
public final class ForeignFile implements NamedArrays, AutoCloseable {
    private final Path path;
    private final MemoryBudget budget;
    private final HdfFile file;

    public ForeignFile(Path path, MemoryBudget budget) {
        this.path = path;
        this.budget = budget;
        TextFile.requireOrdinary(path);
        if (!Files.exists(path)) {
            throw new BadInputException(
                    SourceLocation.of(path), "no such file", "Keep the HDF5 file beside its index.");
        }
        file = guarded("its header", () -> new HdfFile(path));
    }

    @Override
    public boolean has(String name) {
        return guarded(Names.quote(name), () -> {
            try {
                return file.getByPath(name) instanceof Dataset;
            } catch (HdfInvalidPathException _) {
                return false;
            }
        });
    }

    @Override
    public long[] shape(String name) {
        return readDataset(name, Dataset::getDimensionsAsLong);
    }

    @Override
    public double[] numbers(String name) {
        double[] values = budget.take(MemoryBudget.product(shape(name)), Names.quote(name));
        return values.length == 0 ? values : readDataset(name, dataset -> toDoubles(dataset.getDataFlat(), values));
    }

    /** netCDF keeps a string as a row of single characters. */
    @Override
    public List<String> strings(String name) {
        long[] shape = shape(name);
        budget.require(MemoryBudget.product(shape), Names.quote(name));
        return readDataset(name, dataset -> {
            String[] items = (String[]) dataset.getDataFlat();
            int width = shape.length > 1 ? (int) shape[1] : 1;
            return IntStream.range(0, items.length / width)
                    .mapToObj(row -> Arrays.stream(items, row * width, (row + 1) * width)
                            .takeWhile(item -> !item.isEmpty())
                            .collect(Collectors.joining())
                            .strip())
                    .toList();
        });
    }

    @Override
    public String attribute(String name, String attribute) {
        return readDataset(name, dataset -> {
            Attribute found = dataset.getAttribute(attribute);
            Object data = found == null ? "" : found.getData();
            return (data instanceof String[] parts ? String.join("", parts) : String.valueOf(data)).strip();
        });
    }

    @Override
    public void close() {
        file.close();
    }

    private static double[] toDoubles(Object flat, double[] values) {
        switch (flat) {
            case double[] doubles -> System.arraycopy(doubles, 0, values, 0, values.length);
            case float[] floats -> Arrays.setAll(values, k -> floats[k]);
            case int[] ints -> Arrays.setAll(values, k -> ints[k]);
            case long[] longs -> Arrays.setAll(values, k -> (double) longs[k]);
            case Number[] numbers -> Arrays.setAll(values, k -> numbers[k].doubleValue());
            default -> Arrays.setAll(values, k -> Array.getDouble(flat, k));
        }
        return values;
    }

    private <T> T readDataset(String name, Function<Dataset, T> reader) {
        if (!has(name)) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "has no dataset " + Names.quote(name),
                    "Check that it belongs to this mesh.");
        }
        return guarded(Names.quote(name), () -> reader.apply(file.getDatasetByPath(name)));
    }

    /** On a damaged file jHDF may throw any unchecked exception, and on a cycle of links it overflows the stack. */
    private <T> T guarded(String what, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (RuntimeException | StackOverflowError _) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    what + " cannot be read as HDF5",
                    "Copy the file again if it was cut short, or export it with plain numbers and gzip or no filter.");
        }
    }
}
