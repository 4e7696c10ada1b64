package auricle.cell;

/** One sweep of a compiled kernel over some cells of a block. Both bounds are multiples of the vector length. */
interface Pass {
    void run(double[] block, double[] work, int from, int to);
}
