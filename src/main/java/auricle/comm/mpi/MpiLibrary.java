package auricle.comm.mpi;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import auricle.comm.RunFailedException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.stream.Stream;

/**
 * The C interface of Open MPI, whose handles are addresses, or of MPICH and its derivatives, whose handles are ints.
 */
@SuppressWarnings("restricted")
final class MpiLibrary {
    static final String VARIABLE = "AURICLE_MPI_LIBRARY";

    private static final List<String> OPEN_MPI = List.of("libmpi.so.40");
    private static final List<String> MPICH = List.of("libmpich.so.12", "libmpi.so.12");

    /** These libraries would take over SIGSEGV, which the JVM uses for its null checks. */
    private static final List<String> SIGNAL_SETTINGS =
            List.of("UCX_ERROR_SIGNALS=", "OMPI_MCA_opal_signal=", "IPATH_NO_BACKTRACE=1", "HFI_NO_BACKTRACE=1");

    /** On 64-bit Unix an int, a handle and a pointer each take one slot, and a function ignores spare ones. */
    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(
                    JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    /** A C function that takes up to seven integers or addresses, and returns an int. */
    record Function(MemorySegment address) {
        int call(long a, long b, long c, long d, long e, long f, long g) {
            try {
                return (int) CALL.invokeExact(address, a, b, c, d, e, f, g);
            } catch (RuntimeException | Error failure) {
                throw failure;
            } catch (Throwable impossible) {
                throw new IllegalStateException(impossible);
            }
        }

        int call(long a, long b, long c) {
            return call(a, b, c, 0, 0, 0, 0);
        }
    }

    private final SymbolLookup symbols;
    private final boolean openMpi;

    private MpiLibrary(SymbolLookup symbols) {
        this.symbols = symbols;
        openMpi = symbols.find("ompi_mpi_comm_world").isPresent();
    }

    /** Loads the library that the user names, or else the one that belongs to the launcher of this process. */
    static MpiLibrary load() {
        Function putenv = new Function(Linker.nativeLinker().defaultLookup().findOrThrow("putenv"));
        SIGNAL_SETTINGS.forEach(
                setting -> putenv.call(Arena.global().allocateFrom(setting).address(), 0, 0));
        List<String> names = candidates();
        for (String name : names) {
            try {
                return new MpiLibrary(SymbolLookup.libraryLookup(name, Arena.global()));
            } catch (IllegalArgumentException absent) {
                // The next candidate may load.
            }
        }
        throw new RunFailedException("No MPI library could be loaded (tried " + String.join(", ", names)
                + "). Load the cluster's MPI module, or set " + VARIABLE + " to the library's path.");
    }

    private static List<String> candidates() {
        String chosen = System.getenv().getOrDefault(VARIABLE, "");
        if (!chosen.isEmpty()) {
            return List.of(chosen);
        }
        if (System.getenv("OMPI_COMM_WORLD_RANK") != null) {
            return OPEN_MPI;
        }
        return (System.getenv("PMI_RANK") != null ? Stream.of(MPICH, OPEN_MPI) : Stream.of(OPEN_MPI, MPICH))
                .flatMap(List::stream)
                .toList();
    }

    Function function(String name) {
        return new Function(symbols.find(name)
                .orElseThrow(() -> new RunFailedException(
                        "The MPI library has no " + name + ". Set " + VARIABLE + " to that of Open MPI or MPICH.")));
    }

    /** Looks up a predefined handle, by its symbol in Open MPI and its value in MPICH's mpi.h. */
    long handle(String openMpiSymbol, int mpichValue) {
        return openMpi ? symbols.findOrThrow(openMpiSymbol).address() : mpichValue;
    }

    int constant(int openMpiValue, int mpichValue) {
        return openMpi ? openMpiValue : mpichValue;
    }

    /** Returns the size of an {@code MPI_Request}. */
    long handleBytes() {
        return openMpi ? ADDRESS.byteSize() : JAVA_INT.byteSize();
    }
}
