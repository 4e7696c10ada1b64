package auricle.partition;

import auricle.mesh.Mesh;
import java.util.function.IntPredicate;

/** Assigns each node of a mesh to a rank. The result is deterministic. */
public interface Partitioner {
    /** Returns METIS if its library loads, and recursive coordinate bisection otherwise. */
    static Partitioner best() {
        return MetisLibrary.find().<Partitioner>map(MetisPartitioner::new).orElseGet(Partitioner::geometric);
    }

    static Partitioner geometric() {
        return new CoordinateBisection();
    }

    /** Returns "metis" or "geometric". */
    String name();

    /** Returns the rank of each node, with myocardium and bath each balanced. A rank may get no node. */
    int[] owners(Mesh mesh, IntPredicate isBathTag, int parts);
}
