package auricle.mesh;

import java.util.Set;

/** A set of nodes: those inside a shape or on its boundary, those of tagged elements, or a list. Lengths are in mm. */
public sealed interface Region {
    /** Opposite corners, with {@code low} at or below {@code high} on each of the three axes. */
    record Box(double[] low, double[] high) implements Region {}

    record Sphere(double[] centre, double radius) implements Region {}

    record Tags(Set<Integer> tags) implements Region {}

    /** Node numbers of the input mesh, distinct and rising. */
    record Nodes(long[] ids) implements Region {}
}
