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
 * elsewhere run between the left and the right veins, over the roof and down the back wall.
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

    /** Lengths over the root of the atrium's area, which is about 100 mm in an adult. */
    private static final double VESTIBULE_WIDTH = 0.08;

    private static final double FADE = 0.07;

    /** A region, with where it was found in words. */
    public record TaggedRegion(int tag, String name, String landmark) {}

    private final AtrialSurface shell;
    private final Landmarks landmarks;
    private final double area;
    private final FibreBlending layers;
    private final List<TaggedRegion> regions = new ArrayList<>();
    private final Mesh mesh;
    private final Vector3 pacingPoint;
    private int nextVein = FURTHER_VEINS;

    /** The place names the surface. */
    public AtrialFibres(Surface surface, LandmarkOverrides choices, SourceLocation place) {
        checkOnePiece(surface.mesh(), place);
        shell = new AtrialSurface(surface.mesh());
        landmarks = new Landmarks(shell, surface.openings(), choices, place);
        area = shell.area(landmarks::isLeft);
        layers = new FibreBlending(shell, FADE * Math.sqrt(area));
        List<Sleeve> left = landmarks.left.stream().map(this::sleeve).toList();
        List<Sleeve> right = landmarks.right.stream().map(this::sleeve).toList();
        Optional<Sleeve> appendage = landmarks.appendage.map(this::sleeve);
        int[] goal = appendage.orElse(left.getFirst()).nodes(shell);
        BachmannBundle bundle =
                BachmannBundle.of(shell, landmarks, right.getFirst().nodes(shell), goal, choices, place);

        layBody();
        layVestibule(left.getFirst(), right.getFirst());
        landmarks.septum.ifPresent(this::layRightAtrium);
        layers.along(BUNDLE, bundle.nodes(), bundle.potential());
        pacingPoint = shell.mesh.point(bundle.start());
        String course = text(pacingPoint) + " to " + text(shell.mesh.point(bundle.end()));
        regions.add(new TaggedRegion(
                BUNDLE, "Bachmann's bundle", course + ", " + Numbers.rounded(bundle.width(), 3) + " mm wide"));
        appendage.ifPresent(sleeve -> lay(APPENDAGE, "appendage", sleeve));
        layVeins("left", LEFT_SUPERIOR, left);
        layVeins("right", RIGHT_SUPERIOR, right);

        mesh = layers.mesh();
        regions.sort(Comparator.comparingInt(TaggedRegion::tag));
    }

    /** The triangles, tagged by region. A few that have no direction are left out. */
    public Mesh mesh() {
        return mesh;
    }

    public List<TaggedRegion> regions() {
        return regions;
    }

    /** The septal end of Bachmann's bundle, where a sinus beat enters the left atrium. */
    public Vector3 pacingPoint() {
        return pacingPoint;
    }

    /** In mm, as an option takes it. */
    public static String text(Vector3 point) {
        return String.format(Locale.ROOT, "%.2f,%.2f,%.2f", point.x(), point.y(), point.z());
    }

    private Sleeve sleeve(Landmark end) {
        return Sleeve.of(shell, end, landmarks.mitral, landmarks.openings, area);
    }

    private void layBody() {
        double[] sideways = shell.laplace.between(Landmark.nodesOf(landmarks.left), Landmark.nodesOf(landmarks.right));
        layers.around(BODY, shell.nodes(_ -> true), sideways);
        regions.add(new TaggedRegion(BODY, "body", ""));
    }

    /** Both potentials are 0 at the valve, so the level lines of their sum follow it. */
    private void layVestibule(Sleeve left, Sleeve right) {
        double width = VESTIBULE_WIDTH * Math.sqrt(area);
        double[] distances = shell.distances(landmarks.mitral.nodes(), width);
        double[] upwards = new double[distances.length];
        Arrays.setAll(upwards, node -> left.potential()[node] + right.potential()[node]);
        layers.around(VESTIBULE, shell.nodes(node -> distances[node] < width), upwards);
        regions.add(new TaggedRegion(VESTIBULE, "mitral vestibule", landmarks.mitral.toString()));
    }

    private void layRightAtrium(Septum septum) {
        layers.around(RIGHT_ATRIUM, shell.nodes(node -> !septum.isLeft(node)), septum.potential());
        for (Landmark vein : landmarks.openings) {
            if (!septum.isLeft(vein.nodes()[0]) && !vein.isSame(septum.tricuspid())) {
                Sleeve sleeve = Sleeve.of(shell, vein, septum.tricuspid(), landmarks.openings, area);
                layers.around(RIGHT_ATRIUM, sleeve.nodes(shell), sleeve.potential());
            }
        }
        regions.add(new TaggedRegion(
                RIGHT_ATRIUM, "right atrium", septum.tricuspid().toString()));
    }

    private void layVeins(String side, int superior, List<Sleeve> veins) {
        lay(superior, side + (veins.size() == 1 ? " common" : " superior") + " vein", veins.getFirst());
        for (int k = 1; k < veins.size() - 1; k++) {
            lay(nextVein++, side + " middle vein", veins.get(k));
        }
        if (veins.size() > 1) {
            lay(superior + 1, side + " inferior vein", veins.getLast());
        }
    }

    private void lay(int tag, String name, Sleeve sleeve) {
        layers.around(tag, sleeve.nodes(shell), sleeve.potential());
        regions.add(new TaggedRegion(tag, name, sleeve.end().toString()));
    }

    private static void checkOnePiece(Mesh mesh, SourceLocation place) {
        UnionFind pieces = new UnionFind(mesh.nodeCount());
        for (int k = 0; k < mesh.connectivity().length; k++) {
            pieces.union(mesh.connectivity()[k], mesh.node(k / 3, 0));
        }
        long count = IntStream.range(0, mesh.nodeCount())
                .filter(node -> pieces.find(node) == node)
                .count();
        if (count > 1) {
            throw new BadInputException(
                    place,
                    "has " + count + " separate surfaces",
                    "Give the left atrium's endocardium alone, or name its tags with --endocardium.");
        }
    }
}
