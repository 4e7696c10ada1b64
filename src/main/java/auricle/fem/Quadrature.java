package auricle.fem;

import java.util.function.IntFunction;

/**
 * The Gauss points of some cells of a space: simplices, or spans.
 */
public record Quadrature(int count, IntFunction<Cell> cells) {
    /**
     * One cell.
     *
     * @param element that of the mesh whose material it has
     * @param nodes the local unknowns of its functions
     * @param shapes their values at each point in turn; cells may share the array
     * @param weights the measure that each point stands for
     */
    public record Cell(int element, int[] nodes, double[] shapes, double[] weights) {}
}
