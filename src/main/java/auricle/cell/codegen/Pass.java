package auricle.cell.codegen;

/**
 * One SIMD loop of a compiled kernel over cells of a block. The bounds are indices into a row of the tile; modulo the
 * block length they index a slot. Classes with SIMD code have names that start with Vector, by which
 * launch/compiler-commands has the JIT compile them early.
 */
interface Pass {
    void run(double[] tile, double[] work, int from, int to);
}
