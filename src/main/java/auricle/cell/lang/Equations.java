package auricle.cell.lang;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A parsed model, whose parameters are still symbolic. Row s of the expressions is state s.
 *
 * @param current per unit capacitance and positive outward, in mV/ms
 * @param stimulus the model's own, in mV/ms and positive if it raises the voltage
 * @param variables every named quantity, in the order of definition
 */
public record Equations(
        List<State> states,
        Expr current,
        Expr initialVoltage,
        Expr restingVoltage,
        Expr peakVoltage,
        Optional<Expr> stimulus,
        Map<String, Expr> variables) {
    /** The initial value, like the three voltages, depends on parameters alone. */
    public record State(String name, Expr initial, Expr rate) {}

    /** Replaces the initial voltage and states. The resting voltage stays the model's. */
    public Equations startingFrom(double voltage, Map<String, Double> values) {
        var graph = new ExprGraph();
        List<State> started = states.stream()
                .map(state ->
                        new State(state.name(), graph.constant(requireNonNull(values.get(state.name()))), state.rate()))
                .toList();
        return new Equations(
                started, current, graph.constant(voltage), restingVoltage, peakVoltage, stimulus, variables);
    }
}
