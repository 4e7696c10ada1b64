package auricle.simulation.velocity;

import auricle.comm.Communicator;
import auricle.fem.Simplex;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Digest;
import auricle.partition.Part;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Cuts strips out of the myocardium, along or across its fibres, and straightens them. They have the shapes of the mesh's
 * own elements, and on a structured mesh its angle to the fibres.
 *
 * <p>A ragged side would slow a wave. So the elements get a weight w(y, z) that tapers to zero at the side: a plane wave
 * along x solves w dV/dt = div(w D grad V) - w I as it does the unweighted equation. Every method is collective, and
 * gives the same on any partition.
 */
final class StripCutter {
    /** So many seeds may fail to give an ample line. */
    private static final int SPARE_SEEDS = 8;

    private static final double LEAST_WEIGHT = 0.01;

    /** In elements. A shorter line is of no use. */
    private static final double SHORTEST = 13;

    /** A line with this share of the wanted length needs no better. */
    private static final double AMPLE = 0.8;

    /** In elements. A triangle that is further from the centreline's tangent plane belongs to another wall. */
    private static final double HALF_DEPTH = 2.5;

    private static final List<Vector3> COORDINATE_AXES =
            List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    private record Seed(CentrelineTracer tracer, Vector3 fibre, Vector3 sheet) {}

    private final Domain domain;
    private final Part part;
    private final ElementKind kind;
    private final ElementGrid grid;
    private final List<Optional<Seed>> seeds = new ArrayList<>();

    /** The size is that of a typical element, in mm. */
    StripCutter(Domain domain, ElementKind kind, double size) {
        this.domain = domain;
        this.kind = kind;
        part = domain.subdomain().part();
        grid = new ElementGrid(domain, kind, CentrelineTracer.BALL * size);
    }

    /**
     * Cuts at most so many strips of up to a length, for waves on an axis. Where the mesh is too short that way, they run in another direction,
     * which then stands for the axis. A mesh that is short in all directions gives none.
     */
    List<CutStrip> cut(int axis, int length, double halfWidth, int count) {
        List<Centreline> lines = lines(count, length, seed -> onAxis(seed, axis, length));
        if (lines.isEmpty() || lines.getFirst().length() < AMPLE * length) {
            List<Centreline> others = lines(
                    count,
                    length,
                    seed -> COORDINATE_AXES.stream()
                            .flatMap(direction -> seed.tracer().trace(axis, direction, seed.fibre(), length).stream())
                            .max(Comparator.comparingDouble(Centreline::length)));
            if (lines.isEmpty()
                    || (!others.isEmpty()
                            && others.getFirst().length()
                                    > 1.4 * lines.getFirst().length())) {
                lines = others;
            }
        }
        return lines.stream().flatMap(line -> strip(line, halfWidth).stream()).toList();
    }

    /** The longest lines, in falling order. */
    private List<Centreline> lines(int count, int length, Function<Seed, Optional<Centreline>> trace) {
        List<Centreline> lines = new ArrayList<>();
        for (int k = 0;
                k < count + SPARE_SEEDS
                        && lines.stream()
                                        .filter(line -> line.length() >= AMPLE * length)
                                        .count()
                                < count;
                k++) {
            seed(k).flatMap(trace).filter(line -> line.length() >= SHORTEST).ifPresent(lines::add);
        }
        return lines.stream()
                .sorted(Comparator.comparingDouble(Centreline::length).reversed())
                .limit(count)
                .toList();
    }

    private Optional<Centreline> onAxis(Seed seed, int axis, int length) {
        CentrelineTracer tracer = seed.tracer();
        Vector3 fibre = seed.fibre();
        if (axis == 0) {
            return tracer.trace(axis, fibre, seed.sheet(), length);
        }
        if (kind.dimension() == 2) {
            return tracer.trace(axis, tracer.normal().cross(fibre), fibre, length);
        }
        if (kind.axes() == 3) {
            return tracer.trace(axis, axis == 1 ? seed.sheet() : fibre.cross(seed.sheet()), fibre, length);
        }
        // Of the directions across the fibres, the one that stays in the wall is wanted.
        Vector3 across = seed.sheet().length() > 0
                ? seed.sheet()
                : fibre.cross(COORDINATE_AXES.get(Math.abs(fibre.z()) < 0.7 ? 2 : 0));
        return Stream.of(across, fibre.cross(across))
                .flatMap(direction -> tracer.trace(axis, direction, fibre, length).stream())
                .max(Comparator.comparingDouble(Centreline::length));
    }

    private Optional<Seed> seed(int index) {
        if (index == seeds.size()) {
            seeds.add(drawSeed(index));
        }
        return seeds.get(index);
    }

    /** Draws an element by a hash of its number in the input. */
    private Optional<Seed> drawSeed(int index) {
        int drawn = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int element : grid.elements()) {
            double hash = (double) (Digest.mix(Digest.mix(index + 1) + part.elementIds()[element]) >>> 12);
            if (hash < least) {
                least = hash;
                drawn = element;
            }
        }
        Mesh mesh = part.mesh();
        double[] shared = new double[13];
        if (domain.comm().min(least) == least && drawn >= 0) {
            mesh.centre(drawn).store(shared, 0);
            mesh.fibre(drawn).store(shared, 1);
            mesh.sheet(drawn).store(shared, 2);
            (kind.dimension() == 2 ? mesh.normal(drawn).unit() : Vector3.ZERO).store(shared, 3);
            shared[12] = Simplex.of(mesh, drawn).longestEdge();
        }
        domain.comm().allReduce(Communicator.Reduction.SUM, shared, shared.length);
        if (shared[12] == 0) {
            return Optional.empty();
        }
        var tracer = new CentrelineTracer(domain, kind, grid, Vector3.at(shared, 0), Vector3.at(shared, 3), shared[12]);
        return Optional.of(new Seed(
                tracer, Vector3.at(shared, 1).unit(), Vector3.at(shared, 2).unit()));
    }

    private Optional<CutStrip> strip(Centreline line, double halfWidth) {
        Mesh mesh = part.mesh();
        BitSet near = new BitSet();
        for (Centreline.Station station : line.stations()) {
            Vector3 sizes = station.sizes();
            double reach = Math.hypot(2 * sizes.x(), halfWidth * Math.max(sizes.y(), sizes.z()));
            grid.forEachWithin(station.point(), reach, near::set);
        }
        Map<Integer, Vector3> straightened = new HashMap<>();
        var pieces = new StripPieces(kind.dimension() + 1);
        near.stream().forEach(element -> {
            Vector3[] corners = new Vector3[mesh.cornerCount(element)];
            long[] nodes = new long[corners.length];
            for (int corner = 0; corner < corners.length; corner++) {
                int node = mesh.node(element, corner);
                nodes[corner] = part.nodeIds()[node];
                corners[corner] = straightened.computeIfAbsent(node, _ -> line.straighten(mesh.point(node)));
            }
            double weight = weight(corners, line.length(), halfWidth);
            if (weight > LEAST_WEIGHT) {
                if (kind.dimension() == 2) {
                    Arrays.setAll(corners, corner -> new Vector3(corners[corner].x(), corners[corner].y(), 0));
                }
                pieces.add(part.elementIds()[element], nodes, corners, weight);
            }
        });
        return pieces.gather(domain.comm(), line.length());
    }

    /** The mean of w over an element, by a rule that is exact for quadratics; 0 if the element is not in the strip. */
    private double weight(Vector3[] corners, double length, double halfWidth) {
        Vector3 centre =
                Arrays.stream(corners).reduce(Vector3.ZERO, Vector3::plus).times(1.0 / corners.length);
        if (centre.x() < 0 || centre.x() > length || new Simplex(corners).isDegenerate()) {
            return 0;
        }
        if (kind.dimension() == 2) {
            Vector3 normal = corners[1]
                    .minus(corners[0])
                    .cross(corners[2].minus(corners[0]))
                    .unit();
            if (Math.abs(centre.z()) > HALF_DEPTH || Math.abs(normal.z()) < 0.5) {
                return 0;
            }
        }
        double atCorners = Arrays.stream(corners)
                .mapToDouble(corner -> taper(corner, halfWidth))
                .sum();
        return (corners.length * taper(centre, halfWidth) + atCorners / corners.length) / (corners.length + 1);
    }

    private double taper(Vector3 point, double halfWidth) {
        double squared = point.y() * point.y() + (kind.dimension() == 3 ? point.z() * point.z() : 0);
        double parabola = Math.max(0, 1 - squared / (halfWidth * halfWidth));
        return parabola * parabola;
    }
}
