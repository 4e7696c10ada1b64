package auricle.cell;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model as a reader leaves it, with its parameters still unknowns. Row s of the expressions is state s.
 *
 * @param current per unit capacitance and positive outward, in mV/ms
 * @param stimulus the model's own, in mV/ms and positive if it raises the voltage
 * @param variables every named quantity, in the order of definition
 */
record Equations(
        List<State> states,
        Expr current,
        Expr initialVoltage,
        Expr restingVoltage,
        Expr peakVoltage,
        Optional<Expr> stimulus,
        Map<String, Expr> variables) {
    /** The initial value, like the three voltages, depends on parameters alone. */
    record State(String name, Expr initial, Expr rate) {}

    /** The resting voltage stays the model's. */
    Equations startingFrom(CellState start) {
        var graph = new Graph();
        List<State> started = states.stream()
                .map(state -> new State(
                        state.name(),
                        graph.constant(requireNonNull(start.states().get(state.name()))),
                        state.rate()))
                .toList();
        return new Equations(
                started, current, graph.constant(start.voltage()), restingVoltage, peakVoltage, stimulus, variables);
    }
}
