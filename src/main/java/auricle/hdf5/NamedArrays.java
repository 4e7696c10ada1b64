package auricle.hdf5;

import java.util.List;

/** The arrays of an HDF5 or netCDF file. Asking for one that it lacks is bad input. */
public interface NamedArrays {
    boolean has(String name);

    long[] shape(String name);

    /** Returns the values in row-major order. */
    double[] numbers(String name);

    List<String> strings(String name);

    /** Returns an attribute's text, which is empty if the array lacks the attribute. */
    String attribute(String name, String attribute);
}
