package auricle.tissue.discrete;

import auricle.linalg.Vectors;

/**
 * A nodal field at two time levels. Between steps the spare level holds the previous step's values. Within a step it
 * is workspace, in which the next values are built before a {@link #swap}.
 */
public final class TimeLevels {
    private double[] present;
    private double[] spare;

    public TimeLevels(int count) {
        present = Vectors.doubles(count);
        spare = Vectors.doubles(count);
    }

    public double[] present() {
        return present;
    }

    public double[] spare() {
        return spare;
    }

    /** Overwrites the spare level with {@code present + weight (present - spare)}, and returns it. */
    public double[] extrapolate(double weight) {
        if (weight == 0) {
            System.arraycopy(present, 0, spare, 0, present.length);
        } else {
            for (int node = 0; node < present.length; node++) {
                spare[node] = present[node] + weight * (present[node] - spare[node]);
            }
        }
        return spare;
    }

    /** Returns the same values as {@link #extrapolate}, for reading only, and copies nothing for a weight of 0. */
    public double[] extrapolated(double weight) {
        return weight == 0 ? present : extrapolate(weight);
    }

    public void swap() {
        double[] last = present;
        present = spare;
        spare = last;
    }

    /** Whether the last step changed each of the first values by more than {@code low} and less than {@code high}. */
    public boolean changedWithin(int count, double low, double high) {
        int node = 0;
        while (node < count && present[node] - spare[node] < high && present[node] - spare[node] > low) {
            node++;
        }
        return node == count;
    }
}
