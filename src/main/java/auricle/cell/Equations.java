package auricle.cell;

import java.util.List;

/**
 * A model as a reader leaves it, with its parameters still unknowns. Row s of the expressions is state s.
 *
 * @param current per unit capacitance and positive outward, in mV/ms
 */
record Equations(List<State> states, Expr current, Expr initialVoltage, Expr restingVoltage, Expr peakVoltage) {
    /** The initial value, like the three voltages, depends on parameters alone. */
    record State(String name, Expr initial, Expr rate) {}
}
