package auricle.cell.model;

/** The values that a group of cells holds, as a {@link CellVariable} reads them. */
public interface CellValues {
    /** States are numbered as in {@link CellModel#stateNames}. */
    double state(int state, int cell);

    /** Parameters are numbered as in {@link CellModel#parameters}. */
    double parameter(int parameter, int cell);

    ModelVariants variants();
}
