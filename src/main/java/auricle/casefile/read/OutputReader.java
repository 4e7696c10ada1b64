package auricle.casefile.read;

import static auricle.input.Dimension.TIME;
import static auricle.input.Dimension.VOLTAGE;

import auricle.casefile.Case.Output;
import auricle.casefile.Case.Tissue;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.input.Names;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the [output] table. */
final class OutputReader {
    private enum Edge {
        RISING,
        FALLING
    }

    private enum Which {
        FIRST,
        ALL
    }

    private OutputReader() {}

    static Output output(Table table, List<Tissue> tissues) {
        double every = table.get("every", 1).nonNegative(TIME);
        List<Double> defaults =
                tissues.stream().map(Tissue::defaultThreshold).distinct().toList();
        String key = "activation_threshold";
        Optional<Value> threshold =
                defaults.size() == 1 ? Optional.of(table.get(key, defaults.getFirst())) : table.optional(key);
        Set<String> files = new HashSet<>();
        return new Output(
                every,
                table.optional("variables")
                        .map(list -> variables(list, tissues))
                        .orElse(List.of()),
                threshold.stream().mapToDouble(value -> value.number(VOLTAGE)).findFirst(),
                table.optional("igb").map(names -> names.table(OutputReader::igb)),
                table.tables("crossings", list -> crossing(list, files)));
    }

    /** Letter case matters, since a model may have both i_K and I_K. */
    private static List<String> variables(Value list, List<Tissue> tissues) {
        List<String> known = Stream.concat(
                        Stream.of(Output.VOLTAGE_RATE, Output.PHASE),
                        tissues.stream()
                                .flatMap(tissue -> tissue.cell().stream())
                                .flatMap(cell -> cell.variableNames().stream()))
                .distinct()
                .toList();
        Set<String> names = new LinkedHashSet<>();
        for (Value name : list.list(0, 1000, "Give a list of names, as in [\"Ca_i\", \"i_Na\"].")) {
            if (List.of("Vm", "phi_e").contains(name.text())) {
                throw name.fault("= " + Names.quote(name.text()) + " is written without being asked for", "Remove it.");
            }
            if (!known.contains(name.text())) {
                throw name.fault(
                        "= " + Names.quote(name.text()) + " is in none of the cells",
                        Names.suggest(name.text(), known));
            }
            names.add(name.text());
        }
        return List.copyOf(names);
    }

    private static Output.Igb igb(Table table) {
        Value potential = table.get("potential", "phie");
        var names = new Output.Igb(fileName(table.get("voltage", "vm")), fileName(potential));
        if (names.voltage().equals(names.potential())) {
            throw potential.fault("is the name of the voltage's file too", "Give each its own.");
        }
        return names;
    }

    private static Output.Crossing crossing(Table table, Set<String> files) {
        Value name = table.get("name", "vm_act");
        boolean all = table.get("which", Which.FIRST).choice(Which.class) == Which.ALL;
        String file = (all ? "" : "init_acts_") + fileName(name) + "-thresh.dat";
        if (!files.add(file)) {
            throw name.fault("gives the file " + file + " twice", "Give each list its own name.");
        }
        return new Output.Crossing(
                file,
                table.get("threshold", -10).number(VOLTAGE),
                table.get("edge", Edge.RISING).choice(Edge.class) == Edge.RISING,
                all);
    }

    private static String fileName(Value name) {
        if (!name.text().matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. +-]{0,99}")) {
            throw name.fault(
                    "= " + Names.quote(name.text()) + " is no plain file name", "Use letters, digits and underscores.");
        }
        return name.text();
    }
}
