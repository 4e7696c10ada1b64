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
    static final ImplicitSurface SURFACE = new ImplicitSurface(AtrialAnatomy::height, AtrialAnatomy::margin);

    private static final int BODY_TAG = 1;
    private static final int BUNDLE_TAG = 2;
    private static final int APPENDAGE_TAG = 3;
    private static final int FIRST_VEIN_TAG = 4;
    private static final int VESTIBULE_TAG = 8;

    private static final Vector3 SEMI_AXES = new Vector3(28, 20, 23);

    /** Left superior, left inferior, right superior and right inferior. */
    private static final List<TaperedCapsule> VEINS = List.of(
            new TaperedCapsule(new Vector3(14, 5, 11), 7.5, new Vector3(36, 12, 27), 6),
            new TaperedCapsule(new Vector3(14, 8, -2), 7, new Vector3(37, 25, -6), 5.5),
            new TaperedCapsule(new Vector3(-14, 3, 11), 8, new Vector3(-38, 7, 27), 6.5),
            new TaperedCapsule(new Vector3(-14, 8, -3), 7.5, new Vector3(-37, 25, -7), 6));

    /** From the neck to the tip, which curls forwards. */
    private static final List<TaperedCapsule> APPENDAGE = List.of(
            new TaperedCapsule(new Vector3(17, -7, 4), 8, new Vector3(31, -17, 11), 7),
            new TaperedCapsule(new Vector3(31, -17, 11), 7, new Vector3(29, -27, 15), 5.5),
            new TaperedCapsule(new Vector3(29, -27, 15), 5.5, new Vector3(21, -32, 16), 3.5));

    private static final TaperedCapsule VESTIBULE =
            new TaperedCapsule(new Vector3(2, -2, -7), 17, new Vector3(6, -9, -21), 14.5);

    /** Bachmann's bundle is the band of the front wall that this tube takes in. */
    private static final TaperedCapsule BUNDLE =
            new TaperedCapsule(new Vector3(-19, -13, 11), 6.5, new Vector3(17, -14, 12), 6.5);

    /** The walls of two parts blend where their heights differ by less than this. */
    private static final double FILLET = 6;

    /** The distance over which a part's hold on the fibres fades. */
    private static final double REACH = 4;

    private AtrialAnatomy() {}

    static int tag(Vector3 point) {
        double body = body(point);
        for (int vein = 0; vein < VEINS.size(); vein++) {
            if (VEINS.get(vein).height(point) < body) {
                return FIRST_VEIN_TAG + vein;
            }
        }
        if (appendage(point) < body) {
            return APPENDAGE_TAG;
        }
        if (VESTIBULE.height(point) < body) {
            return VESTIBULE_TAG;
        }
        return BUNDLE.height(point) < 0 ? BUNDLE_TAG : BODY_TAG;
    }

    /**
     * A unit vector in the plane with this normal. Fibres circle the veins, the appendage and the valve, follow
     * Bachmann's bundle, and elsewhere run over the roof and down the back wall, as the septopulmonary bundle does.
     */
    static Vector3 fibre(Vector3 point, Vector3 normal) {
        var blend = new AxialMean(normal);
        blend.add(new Vector3(1, 0, 0).cross(normal), 0.15);
        blend.add(BUNDLE.axis(), hold(BUNDLE, point));
        for (List<TaperedCapsule> tubes : List.of(VEINS, APPENDAGE, List.of(VESTIBULE))) {
            for (TaperedCapsule tube : tubes) {
                blend.add(tube.axis().cross(normal), hold(tube, point));
            }
        }
        return blend.mean();
    }

    private static double hold(TaperedCapsule tube, Vector3 point) {
        double distance = Math.max(0, tube.height(point)) / REACH;
        return 1 / (1 + distance * distance * distance * distance);
    }

    private static double height(Vector3 point) {
        double height = union(union(body(point), VESTIBULE.height(point), FILLET), appendage(point), FILLET);
        for (TaperedCapsule vein : VEINS) {
            height = union(height, vein.height(point), FILLET);
        }
        return height;
    }

    private static double margin(Vector3 point) {
        double margin = margin(VESTIBULE, point);
        for (TaperedCapsule vein : VEINS) {
            margin = Math.min(margin, margin(vein, point));
        }
        return margin;
    }

    /** An opening is a ball that takes in a tube's round end, and meets its wall in a circle just short of the tip. */
    private static double margin(TaperedCapsule tube, Vector3 point) {
        return point.minus(tube.tip().plus(tube.axis().times(tube.tipRadius()))).length() - 1.5 * tube.tipRadius();
    }

    private static double body(Vector3 p) {
        return (new Vector3(p.x() / SEMI_AXES.x(), p.y() / SEMI_AXES.y(), p.z() / SEMI_AXES.z()).length() - 1)
                * SEMI_AXES.z();
    }

    private static double appendage(Vector3 point) {
        double height = Double.POSITIVE_INFINITY;
        for (TaperedCapsule lobe : APPENDAGE) {
            height = union(height, lobe.height(point), FILLET / 3);
        }
        return height;
    }

    /** The lower of two heights, with the crease between them rounded by a parabola. */
    private static double union(double a, double b, double width) {
        double overlap = Math.max(0, width - Math.abs(a - b));
        return Math.min(a, b) - overlap * overlap / (4 * width);
    }
}
