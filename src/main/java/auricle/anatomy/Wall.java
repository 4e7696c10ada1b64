package auricle.anatomy;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Surface;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A tetrahedral wall around an endocardial surface, with a conforming blood pool. The wall is all that lies outside the
 * surface and within the thickness of it, so it cannot fold: where two parts come close, their walls merge.
 *
 * @param thickness in mm
 * @param spacing the mean edge of the wall's lattice, in mm
 */
public record Wall(double thickness, double spacing, boolean hasPool) {
    /** The mean of the lattice's edges over its cube's side: eight are half diagonals, and six are sides. */
    private static final double MEAN_EDGE = (8 * Math.sqrt(3) / 2 + 6) / 14;

    /** A connected component with less than this fraction of the wall's elements is debris at a rim, and is dropped. */
    private static final double MIN_COMPONENT_FRACTION = 0.001;

    /** At least this fraction of a surface must enclose its blood pool. */
    private static final double MIN_ENCLOSING_FRACTION = 0.8;

    /** The spacing may be at most this fraction of the thickness. A coarser lattice leaves gaps in the wall. */
    public static final double COARSEST = 0.75;

    /** Estimates the element count of the wall alone, without building it. */
    public double elementCount(double area) {
        return 13 * area * thickness / Math.pow(spacing / MEAN_EDGE, 3);
    }

    /**
     * Builds the mesh: the wall's tetrahedra with the surface's tags and fibres, then the blood pool's, then the
     * triangles of {@link WallTags}.
     */
    public Mesh around(Surface surface) {
        WallDistance distances = new WallDistance(surface, thickness, spacing / 2);
        TetMeshBuilder mesh = new TetMeshBuilder();
        double[] signedDistances =
                IsosurfaceStuffing.conform(mesh, lattice(surface.mesh(), distances, mesh), _ -> false);

        double[] outerValues = new double[signedDistances.length];
        Arrays.parallelSetAll(
                outerValues,
                node -> signedDistances[node] < 0
                        ? Double.NaN
                        : signedDistances[node] > thickness + 3 * spacing
                                ? signedDistances[node] - thickness
                                : distances.outerLevelSet(mesh.point(node)));
        double[] outer = IsosurfaceStuffing.conform(mesh, outerValues, node -> signedDistances[node] == 0);

        // A node that the second cut added is never inside the endocardium, so it counts as zero and does not decide.
        IntPredicate isPool = element -> isNegative(
                mesh, element, node -> node < signedDistances.length ? signedDistances[node] : 0, distances::contains);
        BitSet pool = new BitSet();
        int[] kept = {0};
        mesh.retain(element -> {
            boolean inPool = isPool.test(element);
            boolean keep = inPool
                    || isNegative(mesh, element, node -> outer[node], point -> distances.outerLevelSet(point) < 0);
            pool.set(kept[0], inPool);
            kept[0] += keep ? 1 : 0;
            return keep;
        });
        MeshSmoothing.improve(mesh, spacing);
        Mesh volume = mesh.mesh();
        int[] wall = withoutSmallComponents(
                volume,
                IntStream.range(0, mesh.count())
                        .filter(element -> !pool.get(element))
                        .toArray());
        IntPredicate onIsosurface =
                node -> node >= signedDistances.length || signedDistances[node] == 0 || outer[node] == 0;
        return FibreTransfer.onto(
                new WallFaces(
                                volume,
                                wall,
                                pool.stream()
                                        .filter(element -> element < mesh.count())
                                        .toArray(),
                                onIsosurface)
                        .tagged(distances, hasPool)
                        .withoutUnusedNodes(),
                surface.mesh());
    }

    /** Refuses a surface around which this wall cannot be built. */
    public void check(Surface surface, SourceLocation location) {
        WallDistance distances = new WallDistance(surface, thickness, spacing / 2);
        Mesh mesh = surface.mesh();
        if (IntStream.range(0, mesh.nodeCount())
                .anyMatch(node -> 2 * (mesh.point(node).minus(mesh.point(0)).length() + thickness)
                        > GradedLattice.MAX_CUBES * spacing)) {
            throw new BadInputException(
                    location,
                    "spans more than " + Numbers.counted(GradedLattice.MAX_CUBES / 2, "spacing"),
                    "Check --unit and --spacing, and remove any distant component.");
        }
        Arrays.stream(surface.mesh().tags())
                .filter(WallTags::includes)
                .findFirst()
                .ifPresent(tag -> {
                    throw new BadInputException(
                            location,
                            "has the tag " + tag + ", and those from " + WallTags.POOL + " to " + (WallTags.END - 1)
                                    + " mark a wall's blood pool and faces",
                            "Renumber its regions, or choose other tags with --tags.");
                });
        if (!WallTags.includes(WallTags.FIRST_RIM + surface.openings().size())) {
            throw new BadInputException(
                    location,
                    "has " + Numbers.counted(surface.openings().size(), "opening") + ", more than can be tagged",
                    "Check --unit, or close the small ones with a larger --pinhole.");
        }
        if (thickness * thickness > surface.area() / (4 * Math.PI)) {
            throw new BadInputException(
                    location,
                    "has an area of only " + Numbers.rounded(surface.area(), 3) + " mm^2, so that a wall of "
                            + Numbers.brief(thickness) + " mm would be thicker than the chamber's radius",
                    "Check --unit, or lower --thickness.");
        }
        if (distances.enclosingFraction(surface.mesh(), spacing / 10) < MIN_ENCLOSING_FRACTION) {
            throw new BadInputException(
                    location,
                    "encloses no chamber, so that a wall has no side to grow on",
                    "Give the endocardium alone, as one layer. A flat sheet, or layers within each other, will not do.");
        }
        if (distances.enclosingFraction(mesh, 2 * spacing) < MIN_ENCLOSING_FRACTION / 2) {
            throw new BadInputException(
                    location,
                    "encloses a chamber too narrow for a spacing of " + Numbers.brief(spacing) + " mm",
                    "Check --unit, or lower --spacing.");
        }
    }

    private double[] lattice(Mesh surface, WallDistance distances, TetMeshBuilder mesh) {
        double padding = thickness + 6 * spacing;
        double[] low = new double[3];
        double[] high = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            DoubleSummaryStatistics range = IntStream.range(0, surface.nodeCount())
                    .mapToDouble(node -> surface.coordinate(node, along))
                    .summaryStatistics();
            low[axis] = range.getMin() - padding;
            high[axis] = range.getMax() + padding;
        }
        return new GradedLattice(distances, mesh, Vector3.at(low, 0), Vector3.at(high, 0), spacing / MEAN_EDGE)
                .signedDistances();
    }

    /** Decides by any corner that is off the isosurface, or else by the element's centre. */
    private static boolean isNegative(
            TetMeshBuilder mesh, int element, IntToDoubleFunction values, Predicate<Vector3> atCentre) {
        for (int corner = 0; corner < 4; corner++) {
            double value = values.applyAsDouble(mesh.node(element, corner));
            if (value != 0) {
                return value < 0;
            }
        }
        return atCentre.test(mesh.centre(element));
    }

    private static int[] withoutSmallComponents(Mesh mesh, int[] wall) {
        UnionFind components = new UnionFind(mesh.nodeCount());
        for (int element : wall) {
            for (int corner = 1; corner < 4; corner++) {
                components.union(mesh.node(element, 0), mesh.node(element, corner));
            }
        }
        int[] sizes = new int[mesh.nodeCount()];
        for (int element : wall) {
            sizes[components.find(mesh.node(element, 0))]++;
        }
        return Arrays.stream(wall)
                .filter(element ->
                        sizes[components.find(mesh.node(element, 0))] >= MIN_COMPONENT_FRACTION * wall.length)
                .toArray();
    }
}
