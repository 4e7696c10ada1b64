package auricle.partition;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.NodeGraph;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The METIS 5 shared library, built with indices of either 32 or 64 bits, called through foreign functions. */
final class MetisLibrary {
    private static final String VARIABLE = "AURICLE_METIS";
    private static final String SET_DEFAULTS = "METIS_SetDefaultOptions";
    private static final String K_WAY = "METIS_PartGraphKway";
    private static final int OPTION_COUNT = 40;
    private static final int METIS_OK = 1;

    /** METIS keeps its random numbers in a global, so calls at the same time would give varying answers. */
    private static final Object LOCK = new Object();

    private final SymbolLookup symbols;
    private final boolean wide;

    private MetisLibrary(SymbolLookup symbols) {
        this.symbols = symbols;
        try (Arena arena = Arena.ofConfined()) {
            // Every default is -1, so the number of bytes written tells the width of idx_t.
            MemorySegment options = arena.allocate(JAVA_LONG, OPTION_COUNT);
            call(SET_DEFAULTS, options);
            wide = options.getAtIndex(JAVA_LONG, OPTION_COUNT - 1) != 0;
        }
    }

    static Optional<MetisLibrary> find() {
        return find(System.getenv(VARIABLE), Path.of(System.getProperty("auricle.home", "")));
    }

    /** Loads the library that the user chose, or else the project's own copy, or else the system's. */
    static Optional<MetisLibrary> find(@Nullable String chosen, Path home) {
        if (chosen != null && !chosen.isBlank()) {
            return Optional.of(load(chosen)
                    .orElseThrow(() -> new BadInputException(
                            SourceLocation.of(VARIABLE + "=" + chosen),
                            "cannot be loaded as a METIS 5 library",
                            "Give the path of libmetis.so, or unset the variable.")));
        }
        String own = home.resolve(".tools/lib/libmetis.so.5").toAbsolutePath().toString();
        return Stream.of(own, "libmetis.so.5", System.mapLibraryName("metis"))
                .flatMap(name -> load(name).stream())
                .findFirst();
    }

    @SuppressWarnings("restricted")
    private static Optional<MetisLibrary> load(String name) {
        try {
            SymbolLookup symbols = SymbolLookup.libraryLookup(name, Arena.global());
            // METIS 4 lacks this function, and gives the other one different arguments.
            return symbols.find(SET_DEFAULTS).map(_ -> new MetisLibrary(symbols));
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    /** Returns the part of each node, given {@code constraints} weights a node and at least two parts. */
    int[] partition(NodeGraph graph, int constraints, int[] weights, int parts) {
        int[] owners = new int[graph.starts().length - 1];
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment result = indices(arena, owners);
            MemorySegment byDefault = MemorySegment.NULL;
            int status = call(
                    K_WAY,
                    indices(arena, owners.length),
                    indices(arena, constraints),
                    indices(arena, graph.starts()),
                    indices(arena, graph.neighbours()),
                    indices(arena, weights),
                    /* vsize */ byDefault,
                    /* adjwgt */ byDefault,
                    indices(arena, parts),
                    /* tpwgts */ byDefault,
                    /* ubvec */ byDefault,
                    /* options */ byDefault,
                    /* edgecut */ indices(arena, 0),
                    result);
            if (status != METIS_OK) {
                throw new IllegalStateException("METIS failed with status " + status + " (-3 is too little memory)");
            }
            Arrays.setAll(owners, k -> wide ? (int) result.getAtIndex(JAVA_LONG, k) : result.getAtIndex(JAVA_INT, k));
        }
        return owners;
    }

    private MemorySegment indices(Arena arena, int... values) {
        return wide
                ? arena.allocateFrom(
                        JAVA_LONG, Arrays.stream(values).asLongStream().toArray())
                : arena.allocateFrom(JAVA_INT, values);
    }

    @SuppressWarnings("restricted")
    private int call(String function, MemorySegment... pointers) {
        MemoryLayout[] layouts = new MemoryLayout[pointers.length];
        Arrays.fill(layouts, ADDRESS);
        synchronized (LOCK) {
            try {
                return (int) Linker.nativeLinker()
                        .downcallHandle(symbols.findOrThrow(function), FunctionDescriptor.of(JAVA_INT, layouts))
                        .invokeWithArguments(Arrays.asList(pointers));
            } catch (Throwable e) {
                throw new IllegalStateException("Cannot call " + function, e);
            }
        }
    }
}
