package auricle.partition;

import auricle.mesh.Mesh;
import java.util.function.IntPredicate;

/** Gives each node of a mesh to a rank. The same input always gets the same answer. */
public interface Partitioner {
    /** METIS if its library loads, and else the geometric stand-in. */
    static Partitioner best() {
        return MetisLibrary.find().<Partitioner>map(MetisPartitioner::new).orElseGet(Partitioner::geometric);
    }

    static Partitioner geometric() {
        return new CoordinateBisection();
    }

    /** "metis" or "geometric". */
    String name();

    /** The rank of each node, with myocardium and bath each shared out evenly. A rank may get nothing. */
    int[] owners(Mesh mesh, IntPredicate isBathTag, int parts);
}
