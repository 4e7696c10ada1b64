package auricle.mesh.surface;

import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Triangles that form a manifold and face outwards.
 *
 * @param parents for each triangle the element of the input that it is, or that it borders if it fills a hole
 * @param openings the widest first
 * @param repairs what was done to the input, as sentences for the user
 */
public record Surface(Mesh mesh, int[] parents, List<Opening> openings, List<String> repairs) {
    /** A hole with a shorter perimeter, in mm, is a defect and not a vein. */
    static final double PINHOLE_PERIMETER = 10;

    /** Scales that perimeter to a mesh: a chamber smaller than a human's, of 10,000 mm^2, has smaller veins. */
    public static double pinholePerimeter(Mesh mesh) {
        double area = IntStream.range(0, mesh.elementCount())
                .filter(element -> mesh.cornerCount(element) == 3)
                .mapToDouble(mesh::measure)
                .sum();
        return PINHOLE_PERIMETER * Math.min(1, Math.sqrt(area / 10_000));
    }

    /** Repairs the triangles of a mesh, and leaves out its other elements. The place names the mesh. */
    public static Surface of(Mesh mesh, double pinholePerimeter, SourceLocation location) {
        return new ManifoldRepair(mesh, location).surface(pinholePerimeter);
    }

    /** Returns the area in mm^2. */
    public double area() {
        return IntStream.range(0, mesh.elementCount())
                .mapToDouble(mesh::measure)
                .sum();
    }

    /** Returns the surface closed by a fan over each opening. The fans come after its own triangles. */
    public Mesh capped() {
        return HoleFilling.add(
                mesh, openings, Arrays.stream(boundaryNodes()).map(_ -> 0).toArray());
    }

    /** Returns the boundary loops as lines, each tagged with the index of its opening. */
    public Mesh boundaryLoops() {
        IntStream.Builder corners = IntStream.builder();
        IntStream.Builder tags = IntStream.builder();
        for (int index = 0; index < openings.size(); index++) {
            int[] nodes = openings.get(index).nodes();
            for (int k = 0; k < nodes.length; k++) {
                corners.add(nodes[k]).add(nodes[(k + 1) % nodes.length]);
                tags.add(index);
            }
        }
        return Mesh.uniform(
                mesh.coordinates(), 2, corners.build().toArray(), tags.build().toArray());
    }

    private int[] boundaryNodes() {
        return openings.stream()
                .flatMapToInt(opening -> Arrays.stream(opening.nodes()))
                .toArray();
    }
}
