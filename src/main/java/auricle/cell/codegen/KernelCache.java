package auricle.cell.codegen;

import auricle.cell.model.CellModel;
import auricle.cell.ode.OdeScheme;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** An LRU cache of kernels, so that ranks and runs in one process share both code generation and JIT compilation. */
public final class KernelCache {
    private static final int CAPACITY = 64;

    private record Key(CellModel model, int order, double dt, boolean slopes) {}

    private static final SequencedMap<Key, Kernel> RECENT = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    private KernelCache() {}

    public static synchronized Kernel compiled(CellModel model, int order, double dt, boolean slopes) {
        Kernel kernel = RECENT.computeIfAbsent(
                new Key(model, order, dt, slopes), _ -> CompiledKernel.of(model, order, dt, slopes));
        if (RECENT.size() > CAPACITY) {
            RECENT.pollFirstEntry();
        }
        return kernel;
    }

    public static Kernel interpreted(CellModel model, int order, double dt, boolean slopes) {
        return new InterpretedKernel(OdeScheme.step(model, order, dt, slopes));
    }
}
