package auricle.partition;

import auricle.mesh.Mesh;
import java.util.function.IntPredicate;

/**
 * The kind of work that a node brings. Ranks synchronise after the cell models and again in the linear solve, so each
 * kind is a separate balance constraint.
 */
enum NodeKind {
    MYOCARDIUM,
    BATH,
    NONE;

    /** A node between myocardium and bath has a cell, and counts as myocardium. */
    static NodeKind[] of(Mesh mesh, IntPredicate isBathTag) {
        boolean[] myocardium = mesh.nodesOf(isBathTag.negate());
        boolean[] bath = mesh.nodesOf(isBathTag);
        NodeKind[] kinds = new NodeKind[mesh.nodeCount()];
        for (int node = 0; node < kinds.length; node++) {
            kinds[node] = myocardium[node] ? MYOCARDIUM : bath[node] ? BATH : NONE;
        }
        return kinds;
    }
}
