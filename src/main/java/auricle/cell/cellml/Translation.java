package auricle.cell.cellml;

import static java.util.Objects.requireNonNull;

import auricle.input.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes a CellML model in the model language, one operation a line. Quantities keep the file's units. */
final class Translation {
    static final int MAX_DEPTH = 1000;
    private static final Set<String> RESERVED = Set.of(
            "voltage",
            "parameter",
            "state",
            "time",
            "and",
            "or",
            "current",
            "peak",
            "rest",
            "stimulus",
            "specific_capacitance");
    private static final Units MILLISECOND = Units.SECOND.scaled(1e-3);

    private final Map<Unknown, String> names = new HashMap<>();
    private final Map<String, String> temporaries = new HashMap<>();
    private final Set<Unknown> parameters = new HashSet<>();
    private final StringBuilder text = new StringBuilder();
    private final Values initial = new Values();
    private int depth;

    private Translation(List<Unknown> all) {
        Map<String, Integer> uses = new HashMap<>();
        all.forEach(unknown -> uses.merge(unknown.owner.name, 1, Integer::sum));
        Set<String> taken = new HashSet<>(RESERVED);
        for (Unknown unknown : all) {
            String name = unknown.owner.name;
            if (uses.getOrDefault(name, 0) > 1 || RESERVED.contains(name) || !name.matches("[A-Za-z]\\w*")) {
                name = (unknown.owner.component + "__" + name)
                        .replaceAll("\\W", "_")
                        .replaceFirst("^(?![A-Za-z])", "x");
            }
            String unique = name;
            for (int i = 2; !taken.add(unique); i++) {
                unique = name + "_" + i;
            }
            names.put(unknown, unique);
        }
    }

    /** Returns the text of the model, which lacks only its peak. */
    static String of(List<Unknown> all, MembraneVariables membrane) {
        var translation = new Translation(all);
        translation.write(all, membrane);
        return translation.text.toString();
    }

    private void write(List<Unknown> all, MembraneVariables membrane) {
        List<Unknown> states = all.stream().filter(Unknown::isState).toList();
        Values unstimulated = new Values();
        for (Unknown state : states) {
            if (state.initial == null) {
                throw state.fault("has a rate but no initial value", "Give it an initial_value.");
            }
            if (!state.equals(membrane.state())) {
                statement("state " + names.get(state), initial.of(state));
                unstimulated.known.put(state, requireNonNull(names.get(state)));
            }
        }
        String slope = voltage(membrane, unstimulated);
        Values stimulated = new Values();
        stimulated.known.putAll(unstimulated.known);
        membrane.stimulus().ifPresent(stimulus -> unstimulated.known.put(stimulus, "0"));
        for (Unknown state : states) {
            if (!state.equals(membrane.state())) {
                statement(names.get(state) + "'", unstimulated.rate(state));
            }
        }
        statement("current", "-(" + slope + " * " + unstimulated.rate(membrane.state()) + ")");
        if (membrane.stimulus()
                .filter(stimulus -> stimulus.isKnown() && stimulus.number().orElse(1) != 0)
                .isPresent()) {
            statement("stimulus", "current + " + slope + " * " + stimulated.rate(membrane.state()));
        }
        membrane.capacitance()
                .filter(c -> c.hasDimensionOf(MembraneVariables.PER_AREA))
                .ifPresent(c -> statement(
                        "specific_capacitance",
                        convert(initial.of(c), c.owner.units, MembraneVariables.PER_AREA.scaled(0.01))));
        for (Unknown unknown : all) {
            if (unknown.equation != null
                    && unknown.number().isEmpty()
                    && !unknown.equals(membrane.voltage())
                    && unknown.sources().stream().allMatch(Unknown::isKnown)) {
                statement(requireNonNull(names.get(unknown)), unstimulated.of(unknown));
            }
        }
    }

    /** Declares V in mV. With V = offset + slope u for the state u, gives u its value and returns the slope. */
    private String voltage(MembraneVariables membrane, Values values) {
        Unknown voltage = membrane.voltage();
        Units own = voltage.owner.units;
        Units target = own.hasDimensionOf(Units.VOLT) ? Units.VOLT.scaled(1e-3) : own;
        List<String> ends = new ArrayList<>();
        for (String u : List.of("0", "1")) {
            Values at = new Values();
            at.known.put(membrane.state(), u);
            ends.add(convert(at.of(voltage), own, target));
        }
        String slope = temporary(ends.get(1) + " - " + ends.get(0));
        statement("voltage " + names.get(voltage), convert(initial.of(voltage), own, target));
        values.known.put(membrane.state(), temporary("(" + names.get(voltage) + " - " + ends.get(0) + ") / " + slope));
        return slope;
    }

    private void statement(String left, String right) {
        text.append(left).append(" = ").append(right).append('\n');
    }

    private String temporary(String expression) {
        return temporaries.computeIfAbsent(expression, _ -> {
            statement("_" + temporaries.size(), expression);
            return "_" + temporaries.size();
        });
    }

    private String convert(String value, Units from, Units to) {
        // Rounding takes out what powers of ten leave behind, so that equal units give exactly 1.
        String factor = Numbers.rounded(from.factor() / to.factor(), 14);
        double shift = (from.offset() - to.offset()) / to.factor();
        return factor.equals("1") && shift == 0 ? value : temporary(factor + " * " + value + " + " + literal(shift));
    }

    private static String literal(double value) {
        return "(" + (Double.isFinite(value) ? value : Double.isNaN(value) ? "0 / 0" : Math.signum(value) + " / 0")
                + ")";
    }

    /** The values of the unknowns in one setting: at the start, with the stimulus on, or with it off. */
    private final class Values {
        private final Map<Unknown, String> known = new HashMap<>();
        private final List<Unknown> inProgress = new ArrayList<>();

        String rate(Unknown state) {
            Unknown rate = requireNonNull(state.rate);
            return convert(of(rate), rate.owner.units, state.owner.units.per(MILLISECOND));
        }

        String of(Unknown unknown) {
            String value = known.get(unknown);
            if (value == null) {
                if (inProgress.contains(unknown)) {
                    String cycle = inProgress.subList(inProgress.indexOf(unknown), inProgress.size()).stream()
                            .map(Unknown::toString)
                            .collect(Collectors.joining(" needs "));
                    throw unknown.fault(
                            "is in an algebraic loop: " + cycle + " needs " + unknown,
                            "Solve the loop by hand, or make one of them a fast state.");
                }
                inProgress.add(unknown);
                value = compute(unknown);
                inProgress.removeLast();
                known.put(unknown, value);
            }
            return value;
        }

        private String compute(Unknown unknown) {
            if (unknown.isTime) {
                Units units = unknown.owner.units;
                return equals(initial)
                        ? "0"
                        : convert("time", units.hasDimensionOf(Units.SECOND) ? MILLISECOND : Units.ONE, units);
            }
            if (unknown.number().isPresent()
                    && names.containsKey(unknown)
                    && Double.isFinite(unknown.number().getAsDouble())) {
                if (parameters.add(unknown)) {
                    statement(
                            "parameter " + names.get(unknown),
                            literal(unknown.number().getAsDouble()));
                }
                return requireNonNull(names.get(unknown));
            }
            if (unknown.equation != null) {
                return term(unknown.equation);
            }
            if (unknown.initial == null) {
                throw unknown.fault(
                        "has no value",
                        "Give it an initial_value or an equation, or connect it to a variable that has one.");
            }
            return equals(initial) ? term(unknown.initial) : initial.of(unknown);
        }

        private String term(Term term) {
            if (++depth > MAX_DEPTH) {
                throw inProgress
                        .getFirst()
                        .fault("rests on a chain of more than " + MAX_DEPTH + " operations", "Use a smaller model.");
            }
            String value = switch (term) {
                case Term.Literal(double number) -> literal(number);
                case Variable variable -> convert(of(variable.unknown), variable.unknown.owner.units, variable.units);
                case Term.Operation(String form, List<Term> args) -> {
                    String expression = form;
                    for (int i = 0; i < args.size(); i++) {
                        expression = expression.replace("$" + i, term(args.get(i)));
                    }
                    yield temporary(expression);
                }
            };
            depth--;
            return value;
        }
    }
}
