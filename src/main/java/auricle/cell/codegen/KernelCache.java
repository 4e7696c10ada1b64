package auricle.cell.codegen;

import auricle.cell.model.ModelVariants;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** An LRU cache of kernels, so that ranks and runs in one process share both code generation and JIT compilation. */
public final class KernelCache {
    private static final int CAPACITY = 64;

    private record Key(ModelVariants variants, int order, double dt, boolean slopes) {}

    private static final SequencedMap<Key, Kernel> RECENT = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    private KernelCache() {}

    public static synchronized Kernel compiled(ModelVariants variants, int order, double dt, boolean slopes) {
        Kernel kernel = RECENT.computeIfAbsent(
                new Key(variants, order, dt, slopes),
                _ -> CompiledKernel.of(HoistedStep.of(variants, order, dt, slopes), variants.first()));
        if (RECENT.size() > CAPACITY) {
            RECENT.pollFirstEntry();
        }
        return kernel;
    }

    public static Kernel interpreted(ModelVariants variants, int order, double dt, boolean slopes) {
        return new InterpretedKernel(HoistedStep.of(variants, order, dt, slopes));
    }
}
