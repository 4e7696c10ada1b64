package auricle.mesh;

/** A point or a direction in space. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** Reads from an array of x, y and z in turn. */
    public static Vector3 at(double[] vectors, int index) {
        return new Vector3(vectors[3 * index], vectors[3 * index + 1], vectors[3 * index + 2]);
    }

    public void store(double[] vectors, int index) {
        vectors[3 * index] = x;
        vectors[3 * index + 1] = y;
        vectors[3 * index + 2] = z;
    }

    public void store(float[] vectors, int index) {
        vectors[3 * index] = (float) x;
        vectors[3 * index + 1] = (float) y;
        vectors[3 * index + 2] = (float) z;
    }

    public Vector3 plus(Vector3 v) {
        return new Vector3(x + v.x, y + v.y, z + v.z);
    }

    public Vector3 minus(Vector3 v) {
        return new Vector3(x - v.x, y - v.y, z - v.z);
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 v) {
        return x * v.x + y * v.y + z * v.z;
    }

    public Vector3 cross(Vector3 v) {
        return new Vector3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    /** Returns the same direction with length 1; zero stays zero. */
    public Vector3 unit() {
        double length = length();
        return times(length == 0 ? 0 : 1 / length);
    }

    /** Returns the component that is normal to a unit vector. */
    public Vector3 normalTo(Vector3 unit) {
        return minus(unit.times(dot(unit)));
    }
}
