package auricle.fem;

import auricle.mesh.NodeGraph;
import java.util.Arrays;

/** The sparsity pattern of a space's matrices: the diagonal and each pair of neighbours. Each row is sorted. */
record SparsityPattern(int[] starts, int[] columns) {
    static SparsityPattern of(NodeGraph graph, int rows) {
        int[] starts = new int[rows + 1];
        int[] columns = new int[graph.start(rows) + rows];
        for (int row = 0; row < rows; row++) {
            starts[row + 1] = graph.end(row) + row + 1;
            columns[starts[row]] = row;
            System.arraycopy(graph.neighbours(), graph.start(row), columns, starts[row] + 1, graph.degree(row));
            Arrays.sort(columns, starts[row], starts[row + 1]);
        }
        return new SparsityPattern(starts, columns);
    }

    /** Returns the index of an entry. The binary search is branch-free, because its branches would be mispredicted. */
    int entry(int row, int column) {
        int at = starts[row];
        for (int left = starts[row + 1] - at; left > 1; left -= left >> 1) {
            int half = left >> 1;
            at += half & ((columns[at + half] - column - 1) >> 31);
        }
        return at;
    }
}
