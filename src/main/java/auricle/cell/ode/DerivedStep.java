package auricle.cell.ode;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import java.util.List;
import java.util.Optional;

/**
 * A step with the meaning of its rows. They are the states, any history, any two slopes, the compensations, and last
 * any {@link Multirate#ROWS}.
 *
 * @param compensated the rows that have a compensation, in the order of those
 * @param steps under multirate stepping, the value of {@link Op#STEPS}
 */
public record DerivedStep(OdeStep step, List<Integer> compensated, Optional<Expr> steps) {}
