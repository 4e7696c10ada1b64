package auricle.hdf5;

import java.util.List;

/** The arrays of an HDF5 or netCDF file. Asking for one that it lacks is bad input. */
public interface NamedArrays {
    boolean has(String name);

    long[] shape(String name);

    /** With the last index fastest. */
    double[] numbers(String name);

    List<String> strings(String name);

    /** Empty if the array lacks it. */
    String attribute(String name, String attribute);
}
