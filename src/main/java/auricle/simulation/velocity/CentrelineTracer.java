package auricle.simulation.velocity;

import auricle.mesh.Vector3;
import auricle.simulation.velocity.Centreline.Station;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Traces centrelines from one seed. A line goes straight on until the tissue ends, and bends only to stay on a surface
 * or, by mean shift, within a wall. Every method is collective.
 */
final class CentrelineTracer {
    /** In elements: the radius of the ball that is averaged over, and a step. */
    static final double BALL = 4;

    private static final double STEP = 2;

    /** The tissue ends where a ball holds less than this share of the first one. */
    private static final double LEAST_MASS = 0.85;

    /** A smaller shift, as a share of the ball's radius, is the noise of an irregular mesh. */
    private static final double LEAST_SHIFT = 0.015;

    /** The cosine of the sharpest bend in one step. */
    private static final double SHARPEST = 0.95;

    /** The cosine above which a first direction is taken to lie in its wall already. */
    private static final double IN_WALL = 0.985;

    private static final int CENTRING_STEPS = 4;

    private final Domain domain;
    private final ElementKind kind;
    private final ElementGrid grid;
    private final double radius;
    private final Vector3 start;
    private final BallMoments first;

    /** Begins near a seed, where the elements have about this size in mm. The normal is zero in a volume. */
    CentrelineTracer(Domain domain, ElementKind kind, ElementGrid grid, Vector3 seed, Vector3 normal, double size) {
        this.domain = domain;
        this.kind = kind;
        this.grid = grid;
        double[] squares = new double[3];
        new BallMoments(domain, grid, seed, BALL * size, normal)
                .edges()
                .squaredSizes(new ElementKind(kind.dimension(), 1), Vector3.ZERO, Vector3.ZERO, squares);
        radius = BALL * Math.sqrt(squares[0]);
        Vector3 point = seed;
        BallMoments around = moments(point, normal);
        for (int step = 0; step < CENTRING_STEPS && isShifted(around.offset()); step++) {
            point = point.plus(around.offset().times(1.5));
            around = moments(point, normal);
        }
        start = point;
        first = around;
    }

    /** The unit normal at the start; zero in a volume. */
    Vector3 normal() {
        return first.normal();
    }

    /**
     * Traces a line for waves on an axis. It sets out near a direction, with y near another. Returns nothing if the
     * tissue does not extend that way.
     */
    Optional<Centreline> trace(int axis, Vector3 direction, Vector3 side, double longest) {
        Vector3 forward = intoTissue(direction.unit());
        if (first.mass() == 0 || forward.dot(direction.unit()) < 0.3) {
            return Optional.empty();
        }
        Station origin = station(axis, start, forward, side, first);
        List<Station> line = new ArrayList<>(List.of(origin));
        for (double length : new double[] {longest / 2, longest, longest}) {
            extend(axis, line, length);
            line = new ArrayList<>(
                    line.reversed().stream().map(Station::reversed).toList());
        }
        return Optional.of(new Centreline(withCentralTangents(line)));
    }

    private Vector3 intoTissue(Vector3 direction) {
        if (kind.dimension() == 2) {
            return direction.normalTo(normal()).unit();
        }
        Vector3 turned = first.spread(first.spread(direction)).unit();
        return turned.dot(direction) > IN_WALL ? direction : turned;
    }

    private void extend(int axis, List<Station> line, double length) {
        while (new Centreline(line).length() < length) {
            Station last = line.getLast();
            Vector3 point =
                    last.point().plus(last.forward().times(STEP * last.sizes().x()));
            BallMoments around = moments(point, last.up());
            Vector3 forward;
            if (kind.dimension() == 2) {
                point = point.plus(around.normal().times(around.offset().dot(around.normal())));
                forward = last.forward().normalTo(around.normal()).unit();
            } else {
                Vector3 shift = around.offset().normalTo(last.forward());
                point = isShifted(shift) ? point.plus(shift) : point;
                forward = point.minus(last.point()).unit();
            }
            if (around.mass() < LEAST_MASS * first.mass() || forward.dot(last.forward()) < SHARPEST) {
                return;
            }
            line.add(station(axis, point, forward, last.side(), around));
        }
    }

    private Station station(int axis, Vector3 point, Vector3 forward, Vector3 near, BallMoments around) {
        Vector3 side = near.normalTo(forward).unit();
        if (kind.dimension() == 2) {
            side = around.normal().cross(forward).unit();
            side = side.dot(near) < 0 ? side.times(-1) : side;
        } else if (side.length() == 0 || Math.abs(near.unit().dot(forward)) > SHARPEST) {
            side = forward.cross(Math.abs(forward.z()) < 0.7 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0))
                    .unit();
        }
        Vector3[] directions = {forward, side, forward.cross(side)};
        int[] order = CutStrip.axesOfCoordinates(axis);
        Vector3[] byAxis = new Vector3[3];
        for (int coordinate = 0; coordinate < 3; coordinate++) {
            byAxis[order[coordinate]] = directions[coordinate];
        }
        double[] squares = new double[3];
        around.edges().squaredSizes(kind, byAxis[0], byAxis[1], squares);
        double[] sizes = new double[3];
        Arrays.setAll(sizes, coordinate -> Math.sqrt(squares[Math.min(order[coordinate], kind.axes() - 1)]));
        return new Station(point, forward, side, Vector3.at(sizes, 0));
    }

    /** A chord leans by half of the bend, which would shear the strip. */
    private static List<Station> withCentralTangents(List<Station> line) {
        List<Station> centred = new ArrayList<>(line);
        for (int k = 1; k + 1 < line.size(); k++) {
            Station at = line.get(k);
            Vector3 forward =
                    line.get(k + 1).point().minus(line.get(k - 1).point()).unit();
            centred.set(
                    k,
                    new Station(at.point(), forward, at.side().normalTo(forward).unit(), at.sizes()));
        }
        return centred;
    }

    private boolean isShifted(Vector3 shift) {
        return shift.length() > LEAST_SHIFT * radius;
    }

    private BallMoments moments(Vector3 centre, Vector3 up) {
        return new BallMoments(domain, grid, centre, radius, up);
    }
}
