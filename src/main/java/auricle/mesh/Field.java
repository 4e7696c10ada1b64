package auricle.mesh;

/** Values at each node or each element, {@code width} of them for each. */
public record Field(int width, float[] values) {
    public static Field of(double[] scalars) {
        float[] values = new float[scalars.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = (float) scalars[k];
        }
        return new Field(1, values);
    }

    /** Returns the values of the given items, in that order. */
    public Field pick(int[] items) {
        float[] picked = new float[Math.multiplyExact(width, items.length)];
        for (int k = 0; k < items.length; k++) {
            System.arraycopy(values, width * items[k], picked, width * k, width);
        }
        return new Field(width, picked);
    }
}
