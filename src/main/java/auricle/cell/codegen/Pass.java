package auricle.cell.codegen;

/**
 * One SIMD loop of a compiled kernel over the vectors of a batch. Its addresses are constants, so the JIT merges their
 * bounds checks into one. Classes with SIMD code have names that start with Vector, by which launch/compiler-commands has
 * the JIT compile them early.
 */
interface Pass {
    void run(Batch batch);
}
