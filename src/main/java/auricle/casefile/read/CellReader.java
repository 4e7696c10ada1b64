package auricle.casefile.read;

import static auricle.input.Dimension.CAPACITANCE_PER_AREA;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.VOLTAGE;

import auricle.casefile.tree.Table;
import auricle.casefile.tree.Value;
import auricle.cell.cellml.CellFiles;
import auricle.cell.cellml.Roles;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.CellState;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the keys that give a tissue or a network its cells. */
final class CellReader {
    private CellReader() {}

    static CellModel read(Table table, Value name) {
        return started(table, scaled(table, cell(table, name)));
    }

    static double capacitance(Table table, Optional<CellModel> cell) {
        return table.get(
                        "capacitance",
                        Numbers.brief(cell.flatMap(CellModel::specificCapacitance)
                                        .orElse(1.0)) + " uF/cm^2")
                .positive(CAPACITANCE_PER_AREA);
    }

    private static CellModel cell(Table table, Value name) {
        CellModel cell;
        if (CellFiles.isFile(name.text())) {
            Path file = name.path();
            Roles roles = table.optional("cellml")
                    .map(names -> names.table(CellReader::roles))
                    .orElse(Roles.AUTOMATIC);
            cell = CellFiles.load(file, roles);
        } else {
            table.refuse("cellml", "is for a cell from a CellML file", "Remove it.");
            cell = BuiltInCells.find(name.choice(List.copyOf(BuiltInCells.names())))
                    .orElseThrow();
        }
        return cell.withParameters(table.table("parameters", given -> numbers(given, cell.parameters())));
    }

    /** Applies the scale factors. The resolved case keeps the unscaled parameters and the factors. */
    private static CellModel scaled(Table table, CellModel cell) {
        return table.optional("scale")
                .map(scale -> cell.scaled(scale.table(given -> factors(given, cell))))
                .orElse(cell);
    }

    private static Map<String, Double> factors(Table table, CellModel cell) {
        Map<String, Double> factors = new LinkedHashMap<>();
        cell.parameters()
                .forEach((name, value) -> table.optional(name).ifPresent(factor -> {
                    if (value == 0) {
                        throw factor.fault("multiplies a parameter that is 0", "Set it in parameters instead.");
                    }
                    factors.put(name, factor.number(NUMBER));
                }));
        return factors;
    }

    private static CellModel started(Table table, CellModel cell) {
        return table.optional("state")
                .map(state -> state.isTable()
                        ? cell.startingFrom(state.table(given -> state(given, cell)), state.location())
                        : cell.startingFrom(CellState.read(state.path()), SourceLocation.of(state.path())))
                .orElse(cell);
    }

    private static CellState state(Table table, CellModel cell) {
        double voltage = table.get("voltage", cell.initialVoltage()).number(VOLTAGE);
        return new CellState(cell.name(), voltage, numbers(table, cell.initialStates()));
    }

    private static Roles roles(Table table) {
        return new Roles(
                table.optional("voltage").map(Value::text),
                table.optional("stimulus").map(Value::text),
                table.optional("capacitance").map(Value::text));
    }

    private static Map<String, Double> numbers(Table table, Map<String, Double> defaults) {
        Map<String, Double> values = new LinkedHashMap<>();
        defaults.forEach(
                (name, byDefault) -> values.put(name, table.get(name, byDefault).number(NUMBER)));
        return values;
    }
}
