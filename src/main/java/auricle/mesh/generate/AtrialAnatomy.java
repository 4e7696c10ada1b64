package auricle.mesh.generate;

import auricle.mesh.Vector3;
import java.util.List;

/**
 * The shape, regions and fibres of an idealised left atrium: an ellipsoid blended with tubes. Lengths are in mm, from
 * the centre of the body, with x to the patient's left, y to the back and z to the head.
 *
 * <p>The shape needs only arithmetic and square roots, which give the same bits on every machine.
 */
final class AtrialAnatomy {
    static final Vector3 LOW = new Vector3(-50, -40, -38);
    static final Vector3 HIGH = new Vector3(50, 40, 38);
    static final ImplicitSurface SURFACE = new ImplicitSurface(AtrialAnatomy::levelSet, AtrialAnatomy::trim);

    private static final int BODY_TAG = 1;
    private static final int BUNDLE_TAG = 2;
    private static final int APPENDAGE_TAG = 3;
    private static final int FIRST_VEIN_TAG = 4;
    private static final int VESTIBULE_TAG = 8;

    private static final Vector3 SEMI_AXES = new Vector3(28, 20, 23);

    /** The pulmonary veins are left superior, left inferior, right superior and right inferior. */
    private static final List<TaperedCapsule> VEINS = List.of(
            new TaperedCapsule(new Vector3(14, 5, 11), 7.5, new Vector3(36, 12, 27), 6),
            new TaperedCapsule(new Vector3(14, 8, -2), 7, new Vector3(37, 25, -6), 5.5),
            new TaperedCapsule(new Vector3(-14, 3, 11), 8, new Vector3(-38, 7, 27), 6.5),
            new TaperedCapsule(new Vector3(-14, 8, -3), 7.5, new Vector3(-37, 25, -7), 6));

    /** The appendage runs from its neck to its tip, which curls forwards. */
    private static final List<TaperedCapsule> APPENDAGE = List.of(
            new TaperedCapsule(new Vector3(17, -7, 4), 8, new Vector3(31, -17, 11), 7),
            new TaperedCapsule(new Vector3(31, -17, 11), 7, new Vector3(29, -27, 15), 5.5),
            new TaperedCapsule(new Vector3(29, -27, 15), 5.5, new Vector3(21, -32, 16), 3.5));

    private static final TaperedCapsule VESTIBULE =
            new TaperedCapsule(new Vector3(2, -2, -7), 17, new Vector3(6, -9, -21), 14.5);

    /** Bachmann's bundle is the band of the anterior wall inside this capsule. */
    private static final TaperedCapsule BUNDLE =
            new TaperedCapsule(new Vector3(-19, -13, 11), 6.5, new Vector3(17, -14, 12), 6.5);

    /** The walls of two parts blend where their level sets differ by less than this. */
    private static final double FILLET = 6;

    /** A part's weight in the fibre direction fades over this distance. */
    private static final double FADE_DISTANCE = 4;

    private AtrialAnatomy() {}

    static int tag(Vector3 point) {
        double body = body(point);
        for (int vein = 0; vein < VEINS.size(); vein++) {
            if (VEINS.get(vein).levelSet(point) < body) {
                return FIRST_VEIN_TAG + vein;
            }
        }
        if (appendage(point) < body) {
            return APPENDAGE_TAG;
        }
        if (VESTIBULE.levelSet(point) < body) {
            return VESTIBULE_TAG;
        }
        return BUNDLE.levelSet(point) < 0 ? BUNDLE_TAG : BODY_TAG;
    }

    /**
     * Returns a unit vector in the plane with this normal. Fibres circle the veins, the appendage and the valve, follow
     * Bachmann's bundle, and elsewhere run over the roof and down the posterior wall, as the septopulmonary bundle
     * does.
     */
    static Vector3 fibre(Vector3 point, Vector3 normal) {
        var blend = new AxialMean(normal);
        blend.add(new Vector3(1, 0, 0).cross(normal), 0.15);
        blend.add(BUNDLE.axis(), fibreWeight(BUNDLE, point));
        for (List<TaperedCapsule> tubes : List.of(VEINS, APPENDAGE, List.of(VESTIBULE))) {
            for (TaperedCapsule tube : tubes) {
                blend.add(tube.axis().cross(normal), fibreWeight(tube, point));
            }
        }
        return blend.mean();
    }

    private static double fibreWeight(TaperedCapsule tube, Vector3 point) {
        double distance = Math.max(0, tube.levelSet(point)) / FADE_DISTANCE;
        return 1 / (1 + distance * distance * distance * distance);
    }

    private static double levelSet(Vector3 point) {
        double levelSet =
                smoothUnion(smoothUnion(body(point), VESTIBULE.levelSet(point), FILLET), appendage(point), FILLET);
        for (TaperedCapsule vein : VEINS) {
            levelSet = smoothUnion(levelSet, vein.levelSet(point), FILLET);
        }
        return levelSet;
    }

    private static double trim(Vector3 point) {
        double trim = trim(VESTIBULE, point);
        for (TaperedCapsule vein : VEINS) {
            trim = Math.min(trim, trim(vein, point));
        }
        return trim;
    }

    /**
     * An opening is cut by a ball that holds a capsule's round end, and meets its wall in a circle just short of the
     * tip.
     */
    private static double trim(TaperedCapsule tube, Vector3 point) {
        return point.minus(tube.tip().plus(tube.axis().times(tube.tipRadius()))).length() - 1.5 * tube.tipRadius();
    }

    private static double body(Vector3 p) {
        return (new Vector3(p.x() / SEMI_AXES.x(), p.y() / SEMI_AXES.y(), p.z() / SEMI_AXES.z()).length() - 1)
                * SEMI_AXES.z();
    }

    private static double appendage(Vector3 point) {
        double levelSet = Double.POSITIVE_INFINITY;
        for (TaperedCapsule lobe : APPENDAGE) {
            levelSet = smoothUnion(levelSet, lobe.levelSet(point), FILLET / 3);
        }
        return levelSet;
    }

    /** Returns the polynomial smooth minimum of two level sets, which rounds the crease between them by a parabola. */
    private static double smoothUnion(double a, double b, double width) {
        double overlap = Math.max(0, width - Math.abs(a - b));
        return Math.min(a, b) - overlap * overlap / (4 * width);
    }
}
