package auricle.simulation.velocity;

import auricle.mesh.Vector3;
import java.util.List;

/**
 * A line through the myocardium, with coordinates around it in which it is straight and the elements are of unit size on
 * each axis. The line runs along x from 0, and a surface lies in the plane z = 0.
 */
final class Centreline {
    /**
     * A point of the line.
     *
     * @param forward the unit tangent
     * @param side the unit vector of y
     * @param sizes those of the elements along x, y and z, in mm
     */
    record Station(Vector3 point, Vector3 forward, Vector3 side, Vector3 sizes) {
        Vector3 up() {
            return forward.cross(side);
        }

        Vector3 coordinates(Vector3 position) {
            Vector3 offset = position.minus(point);
            return new Vector3(
                    offset.dot(forward) / sizes.x(), offset.dot(side) / sizes.y(), offset.dot(up()) / sizes.z());
        }

        Station reversed() {
            return new Station(point, forward.times(-1), side, sizes);
        }
    }

    /** In elements. The tissue reaches about this far beyond the first and the last station. */
    private static final double OVERHANG = 1.5;

    private final List<Station> stations;
    private final double[] distances;

    Centreline(List<Station> stations) {
        this.stations = stations;
        distances = new double[stations.size()];
        distances[0] = OVERHANG;
        for (int k = 1; k < distances.length; k++) {
            Station from = stations.get(k - 1);
            Station to = stations.get(k);
            double size = (from.sizes().x() + to.sizes().x()) / 2;
            distances[k] = distances[k - 1] + to.point().minus(from.point()).length() / size;
        }
    }

    List<Station> stations() {
        return stations;
    }

    /** In elements. */
    double length() {
        return distances[distances.length - 1] + OVERHANG;
    }

    /** Blends the coordinates of the two stations between whose normal planes a position lies. */
    Vector3 straighten(Vector3 position) {
        int at = nearest(position);
        while (at > 0 && stations.get(at).coordinates(position).x() < 0) {
            at--;
        }
        while (at + 1 < stations.size()
                && stations.get(at + 1).coordinates(position).x() >= 0) {
            at++;
        }
        Vector3 behind = stations.get(at).coordinates(position);
        if (behind.x() < 0 || at + 1 == stations.size()) {
            return behind.plus(new Vector3(distances[at], 0, 0));
        }
        Vector3 ahead = stations.get(at + 1).coordinates(position);
        double fraction = behind.x() / (behind.x() - ahead.x());
        Vector3 blend = behind.times(1 - fraction).plus(ahead.times(fraction));
        return new Vector3(distances[at] + fraction * (distances[at + 1] - distances[at]), blend.y(), blend.z());
    }

    private int nearest(Vector3 position) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < stations.size(); k++) {
            double distance = stations.get(k).point().minus(position).length();
            if (distance < least) {
                least = distance;
                nearest = k;
            }
        }
        return nearest;
    }
}
