package auricle.cell.codegen;

/**
 * One sweep of a compiled kernel over some cells of a block, in whole vectors. The bounds are places in a row of the
 * shelf; those in a slot are less by whole blocks. Classes with vector code have names that
 * start with Vector, by which the launcher asks the JVM to compile them early.
 */
public interface Pass {
    void run(double[] shelf, double[] work, int from, int to);
}
