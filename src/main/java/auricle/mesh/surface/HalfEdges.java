package auricle.mesh.surface;

import auricle.mesh.LongIntMap;
import auricle.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The sides of a mesh of triangles alone. Side {@code 3 t + c} runs from corner c of triangle t to the next. */
final class HalfEdges {
    /** The twin of a side that no other triangle has. */
    static final int OPEN = -1;

    /** The twin of a side that more than two triangles have. */
    static final int BRANCHED = -2;

    private final int[] corners;
    private final int[] twins;

    HalfEdges(Mesh triangles) {
        corners = triangles.connectivity();
        twins = new int[corners.length];
        Arrays.fill(twins, OPEN);
        LongIntMap first = new LongIntMap();
        for (int side = 0; side < corners.length; side++) {
            long edge = LongIntMap.edge(from(side), to(side));
            int other = first.get(edge);
            if (other == LongIntMap.ABSENT) {
                first.put(edge, side);
            } else if (twins[other] == OPEN) {
                twins[other] = side;
                twins[side] = other;
            } else {
                if (twins[other] >= 0) {
                    twins[twins[other]] = BRANCHED;
                }
                twins[other] = BRANCHED;
                twins[side] = BRANCHED;
            }
        }
    }

    int count() {
        return twins.length;
    }

    int from(int side) {
        return corners[side];
    }

    int to(int side) {
        return corners[next(side)];
    }

    int twin(int side) {
        return twins[side];
    }

    static int next(int side) {
        return side % 3 == 2 ? side - 2 : side + 1;
    }

    /** The loops of open sides, each in order, on a surface that is oriented and has no pinched node. */
    List<int[]> loops() {
        Map<Integer, Integer> leaving = new HashMap<>();
        int[] open =
                IntStream.range(0, count()).filter(side -> twins[side] == OPEN).toArray();
        for (int side : open) {
            leaving.put(from(side), side);
        }
        List<int[]> loops = new ArrayList<>();
        for (int start : open) {
            IntStream.Builder loop = IntStream.builder();
            for (Integer side = leaving.remove(from(start)); side != null; side = leaving.remove(to(side))) {
                loop.add(side);
            }
            int[] sides = loop.build().toArray();
            if (sides.length > 0) {
                loops.add(sides);
            }
        }
        return loops;
    }
}
