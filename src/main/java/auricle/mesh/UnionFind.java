package auricle.mesh;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers below a count. A set is named by its lowest member. */
public final class UnionFind {
    private final int[] parents;

    public UnionFind(int count) {
        parents = IntStream.range(0, count).toArray();
    }

    public int find(int member) {
        while (parents[member] != member) {
            parents[member] = parents[parents[member]];
            member = parents[member];
        }
        return member;
    }

    public void union(int a, int b) {
        int first = find(a);
        int second = find(b);
        parents[Math.max(first, second)] = Math.min(first, second);
    }
}
