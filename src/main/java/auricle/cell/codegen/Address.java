package auricle.cell.codegen;

/** A vector of a {@link Kernel}: a row of the cells' array, or a slot of the work array. */
record Address(boolean isRow, int index) {
    static Address row(int row) {
        return new Address(true, row);
    }

    static Address slot(int slot) {
        return new Address(false, slot);
    }

    /** Returns the array index of the first lane. */
    int offset(FloatFormat type) {
        return type.pad() + index * type.lanes();
    }
}
