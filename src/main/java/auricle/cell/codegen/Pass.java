package auricle.cell.codegen;

/**
 * One SIMD loop of a compiled kernel over the first records of its work array. Classes with SIMD code have names that
 * start with Vector, by which launch/compiler-commands has the JIT compile them early.
 */
interface Pass {
    void run(Object work, int records);
}
