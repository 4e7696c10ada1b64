package auricle.partition;

import auricle.mesh.Mesh;
import java.util.function.IntPredicate;

/**
 * The work that a node brings. Ranks wait for each other after the cells and again in the linear solve, so each kind
 * is balanced by itself.
 */
enum NodeKind {
    MYOCARDIUM,
    BATH,
    NONE;

    /** A node between myocardium and bath has a cell, and counts as myocardium. */
    static NodeKind[] of(Mesh mesh, IntPredicate isBathTag) {
        boolean[] myocardium = mesh.nodesOf(isBathTag.negate());
        boolean[] bath = mesh.nodesOf(isBathTag);
        NodeKind[] loads = new NodeKind[mesh.nodeCount()];
        for (int node = 0; node < loads.length; node++) {
            loads[node] = myocardium[node] ? MYOCARDIUM : bath[node] ? BATH : NONE;
        }
        return loads;
    }
}
