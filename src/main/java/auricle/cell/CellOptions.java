package auricle.cell;

/**
 * The approximations that a run allows its cells. A trial beat decides which of them each model gets.
 *
 * @param multirate whether a cell whose voltage moves slowly may skip steps, which needs cells of order 1
 */
public record CellOptions(Precision precision, boolean multirate) {
    /** Double precision, with every cell evaluated in every step. */
    public static final CellOptions EXACT = new CellOptions(Precision.DOUBLE, false);

    /** The precision of the cells. AUTO is single for a model that passes its trial, and double otherwise. */
    public enum Precision {
        AUTO,
        SINGLE,
        DOUBLE
    }
}
