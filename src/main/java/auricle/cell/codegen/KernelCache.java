package auricle.cell.codegen;

import auricle.cell.model.ModelVariants;
import auricle.cell.ode.StepForm;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** An LRU cache of kernels, so that ranks and runs in one process share both code generation and JIT compilation. */
public final class KernelCache {
    private static final int CAPACITY = 64;

    private record Key(ModelVariants variants, StepForm form) {}

    private static final SequencedMap<Key, Kernel> RECENT = new LinkedHashMap<>(CAPACITY, 0.75f, true);

    private KernelCache() {}

    public static synchronized Kernel compiled(ModelVariants variants, StepForm form) {
        Kernel kernel = RECENT.computeIfAbsent(
                new Key(variants, form),
                _ -> CompiledKernel.of(
                        HoistedStep.of(variants, form),
                        variants.first(),
                        form.single() ? FloatFormat.FLOAT : FloatFormat.DOUBLE));
        if (RECENT.size() > CAPACITY) {
            RECENT.pollFirstEntry();
        }
        return kernel;
    }

    public static Kernel interpreted(ModelVariants variants, StepForm form) {
        return new InterpretedKernel(HoistedStep.of(variants, form));
    }
}
