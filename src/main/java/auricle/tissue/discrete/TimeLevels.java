package auricle.tissue.discrete;

import auricle.linalg.Vectors;

/** A nodal field at the present step and the one before. The older array is also where the next step is worked out. */
public final class TimeLevels {
    private double[] now;
    private double[] before;

    public TimeLevels(int count) {
        now = Vectors.doubles(count);
        before = Vectors.doubles(count);
    }

    public double[] now() {
        return now;
    }

    public double[] before() {
        return before;
    }

    /** Overwrites the older level with {@code now + weight (now - before)}, and returns it. */
    public double[] extrapolate(double weight) {
        if (weight == 0) {
            System.arraycopy(now, 0, before, 0, now.length);
        } else {
            for (int node = 0; node < now.length; node++) {
                before[node] = now[node] + weight * (now[node] - before[node]);
            }
        }
        return before;
    }

    /** The older array becomes the present. */
    public void swap() {
        double[] spare = before;
        before = now;
        now = spare;
    }
}
