package auricle.cell.model;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model's equations as a value, which is equal for models that differ only in parameter and initial values. */
record Structure(List<List<String>> names, List<Node> nodes, List<Integer> roots) {
    /** A node refers to its arguments by their positions in the list, which is value numbering. */
    record Node(Op op, double value, List<Integer> args) {}

    static Structure of(List<List<String>> names, List<Expr> roots) {
        Map<Expr, Integer> positions = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        for (Expr node : Expr.postOrder(roots)) {
            positions.put(node, nodes.size());
            nodes.add(new Node(node.op(), node.value(), positionsOf(node.args(), positions)));
        }
        return new Structure(names, nodes, positionsOf(roots, positions));
    }

    private static List<Integer> positionsOf(List<Expr> nodes, Map<Expr, Integer> positions) {
        return nodes.stream().map(node -> requireNonNull(positions.get(node))).toList();
    }
}
