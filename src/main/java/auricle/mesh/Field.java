package auricle.mesh;

/** Values at each node or each element, {@code width} of them for each. */
public record Field(int width, float[] values) {
    /** The values of the given items, in that order. */
    public Field pick(int[] items) {
        float[] picked = new float[Math.multiplyExact(width, items.length)];
        for (int k = 0; k < items.length; k++) {
            System.arraycopy(values, width * items[k], picked, width * k, width);
        }
        return new Field(width, picked);
    }
}
