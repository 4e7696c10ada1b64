package auricle.mesh.surface;

import auricle.mesh.LongIntMap;
import auricle.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The half-edges of a triangle mesh. Half-edge {@code 3 t + c} runs from corner c of triangle t to the next corner. */
final class HalfEdges {
    /** Stands for the twin of a half-edge whose edge has one triangle. */
    static final int BOUNDARY = -1;

    /** Stands for the twin of a half-edge whose edge has more than two triangles. */
    static final int NON_MANIFOLD = -2;

    private final int[] corners;
    private final int[] twins;

    HalfEdges(Mesh triangles) {
        corners = triangles.connectivity();
        twins = new int[corners.length];
        Arrays.fill(twins, BOUNDARY);
        LongIntMap first = new LongIntMap();
        for (int halfEdge = 0; halfEdge < corners.length; halfEdge++) {
            long edge = LongIntMap.edge(from(halfEdge), to(halfEdge));
            int other = first.get(edge);
            if (other == LongIntMap.ABSENT) {
                first.put(edge, halfEdge);
            } else if (twins[other] == BOUNDARY) {
                twins[other] = halfEdge;
                twins[halfEdge] = other;
            } else {
                if (twins[other] >= 0) {
                    twins[twins[other]] = NON_MANIFOLD;
                }
                twins[other] = NON_MANIFOLD;
                twins[halfEdge] = NON_MANIFOLD;
            }
        }
    }

    int count() {
        return twins.length;
    }

    int from(int halfEdge) {
        return corners[halfEdge];
    }

    int to(int halfEdge) {
        return corners[next(halfEdge)];
    }

    int twin(int halfEdge) {
        return twins[halfEdge];
    }

    static int next(int halfEdge) {
        return halfEdge % 3 == 2 ? halfEdge - 2 : halfEdge + 1;
    }

    /** Returns the boundary loops as ordered half-edges. The surface must be an oriented manifold. */
    List<int[]> boundaryLoops() {
        Map<Integer, Integer> leaving = new HashMap<>();
        int[] boundary = IntStream.range(0, count())
                .filter(halfEdge -> twins[halfEdge] == BOUNDARY)
                .toArray();
        for (int halfEdge : boundary) {
            leaving.put(from(halfEdge), halfEdge);
        }
        List<int[]> loops = new ArrayList<>();
        for (int start : boundary) {
            IntStream.Builder loop = IntStream.builder();
            for (Integer halfEdge = leaving.remove(from(start));
                    halfEdge != null;
                    halfEdge = leaving.remove(to(halfEdge))) {
                loop.add(halfEdge);
            }
            int[] halfEdges = loop.build().toArray();
            if (halfEdges.length > 0) {
                loops.add(halfEdges);
            }
        }
        return loops;
    }
}
