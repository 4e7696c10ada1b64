package auricle.anatomy.fibres;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.UnionFind;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The regions and fibres of a left atrium's endocardium, each from a solution of Laplace's equation, after Rossi and
 * Griffith (2017), section IV F. Fibres circle the veins, the appendage and the valve, follow Bachmann's bundle, and
 * elsewhere run between the left and the right veins, over the roof and down the posterior wall.
 */
public final class AtrialFibres {
    static final int BODY = 1;
    static final int BUNDLE = 2;
    public static final int APPENDAGE = 3;
    static final int LEFT_SUPERIOR = 4;
    static final int RIGHT_SUPERIOR = 6;
    static final int VESTIBULE = 8;
    static final int RIGHT_ATRIUM = 9;
    static final int FURTHER_VEINS = 10;

    /** These lengths are relative to the square root of the atrium's area, which is about 100 mm in an adult. */
    private static final double VESTIBULE_WIDTH = 0.08;

    private static final double FADE = 0.07;

    /** A region's tag and name, and a description of where it was found. */
    public record TaggedRegion(int tag, String name, String landmark) {}

    private final AtrialSurface atrium;
    private final Landmarks landmarks;
    private final double area;
    private final FibreBlending blending;
    private final List<TaggedRegion> regions = new ArrayList<>();
    private final Mesh mesh;
    private final Vector3 pacingPoint;
    private int nextVein = FURTHER_VEINS;

    /** The place names the surface. */
    public AtrialFibres(Surface surface, LandmarkOverrides overrides, SourceLocation location) {
        requireConnected(surface.mesh(), location);
        atrium = new AtrialSurface(surface.mesh());
        landmarks = new Landmarks(atrium, surface.openings(), overrides, location);
        area = atrium.area(landmarks::isLeft);
        blending = new FibreBlending(atrium, FADE * Math.sqrt(area));
        List<Sleeve> left = landmarks.left.stream().map(this::sleeve).toList();
        List<Sleeve> right = landmarks.right.stream().map(this::sleeve).toList();
        Optional<Sleeve> appendage = landmarks.appendage.map(this::sleeve);
        int[] goal = appendage.orElse(left.getFirst()).nodes(atrium);
        BachmannBundle bundle =
                BachmannBundle.of(atrium, landmarks, right.getFirst().nodes(atrium), goal, overrides, location);

        addBody();
        addVestibule(left.getFirst(), right.getFirst());
        landmarks.septum.ifPresent(this::addRightAtrium);
        blending.addAlongGradient(BUNDLE, bundle.nodes(), bundle.potential());
        pacingPoint = atrium.mesh.point(bundle.start());
        String course = text(pacingPoint) + " to " + text(atrium.mesh.point(bundle.end()));
        regions.add(new TaggedRegion(
                BUNDLE, "Bachmann's bundle", course + ", " + Numbers.rounded(bundle.width(), 3) + " mm wide"));
        appendage.ifPresent(sleeve -> addSleeve(APPENDAGE, "appendage", sleeve));
        addVeins("left", LEFT_SUPERIOR, left);
        addVeins("right", RIGHT_SUPERIOR, right);

        mesh = blending.mesh();
        regions.sort(Comparator.comparingInt(TaggedRegion::tag));
    }

    /** Returns the triangles, tagged by region. A few that have no direction are left out. */
    public Mesh mesh() {
        return mesh;
    }

    public List<TaggedRegion> regions() {
        return regions;
    }

    /** Returns the septal end of Bachmann's bundle, where a sinus beat enters the left atrium. */
    public Vector3 pacingPoint() {
        return pacingPoint;
    }

    /** Formats a point in mm, as an option takes it. */
    public static String text(Vector3 point) {
        return String.format(Locale.ROOT, "%.2f,%.2f,%.2f", point.x(), point.y(), point.z());
    }

    private Sleeve sleeve(Landmark end) {
        return Sleeve.of(atrium, end, landmarks.mitral, landmarks.openings, area);
    }

    private void addBody() {
        double[] leftToRight =
                atrium.laplace.between(Landmark.nodesOf(landmarks.left), Landmark.nodesOf(landmarks.right));
        blending.addAlongIsolines(BODY, atrium.nodes(_ -> true), leftToRight);
        regions.add(new TaggedRegion(BODY, "body", ""));
    }

    /** Both potentials are 0 at the valve, so the isolines of their sum follow it. */
    private void addVestibule(Sleeve left, Sleeve right) {
        double width = VESTIBULE_WIDTH * Math.sqrt(area);
        double[] distances = atrium.geodesicDistances(landmarks.mitral.nodes(), width);
        double[] fromValve = new double[distances.length];
        Arrays.setAll(fromValve, node -> left.potential()[node] + right.potential()[node]);
        blending.addAlongIsolines(VESTIBULE, atrium.nodes(node -> distances[node] < width), fromValve);
        regions.add(new TaggedRegion(VESTIBULE, "mitral vestibule", landmarks.mitral.toString()));
    }

    private void addRightAtrium(Septum septum) {
        blending.addAlongIsolines(RIGHT_ATRIUM, atrium.nodes(node -> !septum.isLeft(node)), septum.potential());
        for (Landmark vein : landmarks.openings) {
            if (!septum.isLeft(vein.nodes()[0]) && !vein.isSame(septum.tricuspid())) {
                Sleeve sleeve = Sleeve.of(atrium, vein, septum.tricuspid(), landmarks.openings, area);
                blending.addAlongIsolines(RIGHT_ATRIUM, sleeve.nodes(atrium), sleeve.potential());
            }
        }
        regions.add(new TaggedRegion(
                RIGHT_ATRIUM, "right atrium", septum.tricuspid().toString()));
    }

    private void addVeins(String side, int superior, List<Sleeve> veins) {
        addSleeve(superior, side + (veins.size() == 1 ? " common" : " superior") + " vein", veins.getFirst());
        for (int k = 1; k < veins.size() - 1; k++) {
            addSleeve(nextVein++, side + " middle vein", veins.get(k));
        }
        if (veins.size() > 1) {
            addSleeve(superior + 1, side + " inferior vein", veins.getLast());
        }
    }

    private void addSleeve(int tag, String name, Sleeve sleeve) {
        blending.addAlongIsolines(tag, sleeve.nodes(atrium), sleeve.potential());
        regions.add(new TaggedRegion(tag, name, sleeve.end().toString()));
    }

    private static void requireConnected(Mesh mesh, SourceLocation location) {
        UnionFind components = new UnionFind(mesh.nodeCount());
        for (int k = 0; k < mesh.connectivity().length; k++) {
            components.union(mesh.connectivity()[k], mesh.node(k / 3, 0));
        }
        long count = IntStream.range(0, mesh.nodeCount())
                .filter(node -> components.find(node) == node)
                .count();
        if (count > 1) {
            throw new BadInputException(
                    location,
                    "has " + count + " separate surfaces",
                    "Give the left atrium's endocardium alone, or name its tags with --endocardium.");
        }
    }
}
