package auricle.cell;

/**
 * One sweep of a compiled kernel over some cells of a block, in whole vectors. Classes with vector code have names that
 * start with Vector, by which the launcher asks the JVM to compile them early.
 */
interface Pass {
    void run(double[] block, double[] work, int from, int to);
}
