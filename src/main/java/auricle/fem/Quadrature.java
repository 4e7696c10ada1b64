package auricle.fem;

import java.util.function.IntFunction;

/** A Gauss quadrature rule on the cells of a space, which are simplices or knot spans. */
public record Quadrature(int count, IntFunction<Cell> cells) {
    /**
     * The quadrature points of one cell.
     *
     * @param element the mesh element whose material the cell has
     * @param nodes the local nodes of the cell's basis functions
     * @param shapes the basis functions' values at each point in turn; cells may share the array
     * @param weights the quadrature weights, which sum to the cell's measure
     */
    public record Cell(int element, int[] nodes, double[] shapes, double[] weights) {}
}
