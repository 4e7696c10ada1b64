package auricle.cell.codegen;

/** Vectors of cells that a {@link Kernel} advances together, so that they hide each other's latencies. */
public final class Batch {
    private final Object[] rows;
    private final Object[] work;
    private final int[] list;
    private int first;
    private int size;

    /** Makes a batch that takes its vectors from a list of indices into the rows, and has a work array for each. */
    public Batch(Object[] rows, int[] list, Object[] work) {
        this.rows = rows;
        this.list = list;
        this.work = work;
    }

    /** Moves on to so many entries of the list, which must be at least one. */
    public void select(int newFirst, int newSize) {
        first = newFirst;
        size = newSize;
    }

    public int size() {
        return size;
    }

    /** Returns the index of a vector in its population. */
    public int vector(int k) {
        return list[first + k];
    }

    public Object rows(int k) {
        return rows[vector(k)];
    }

    public Object work(int k) {
        return work[k];
    }

    Object array(boolean isRow, int k) {
        return isRow ? rows(k) : work(k);
    }
}
