package auricle.purkinje;

import auricle.mesh.NodeGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;

/** The minimum-degree elimination order. It causes no fill-in on a tree, and little on a network with few loops. */
final class MinimumDegree {
    private MinimumDegree() {}

    static int[] order(NodeGraph graph, int count) {
        List<Set<Integer>> neighbours = new ArrayList<>();
        // Each key holds the degree in its high bits and the node in its low bits. Entries with a stale degree are
        // skipped.
        Queue<Long> queue = new PriorityQueue<>();
        for (int node = 0; node < count; node++) {
            neighbours.add(Arrays.stream(graph.neighbours(), graph.start(node), graph.end(node))
                    .boxed()
                    .collect(Collectors.toCollection(HashSet::new)));
            queue.add((long) graph.degree(node) << 32 | node);
        }
        int[] order = new int[count];
        boolean[] done = new boolean[count];
        for (int next = 0; next < count; ) {
            long entry = queue.remove();
            int node = (int) entry;
            Set<Integer> clique = neighbours.get(node);
            if (!done[node] && entry >> 32 == clique.size()) {
                done[node] = true;
                order[next++] = node;
                for (int other : clique) {
                    Set<Integer> theirs = neighbours.get(other);
                    theirs.addAll(clique);
                    theirs.removeAll(List.of(node, other));
                    queue.add((long) theirs.size() << 32 | other);
                }
            }
        }
        return order;
    }
}
