package auricle.casefile.opencarp;

import auricle.casefile.tree.Node;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * openCARP's file of one cell's state. Each line is {@code value # name}, or the name of a model. The voltage stands
 * above the model's name, among quantities that other programs share with the cell.
 */
record ParState(SourceLocation location, ParFile.Entry voltage, List<ParFile.Entry> values) {
    private static final int MAX_CHARACTERS = 100_000;

    /** The file has six digits. */
    private static final double ROUNDING = 1e-5;

    /** The limit is in uM. A cell at rest has about 0.1 uM, and one that beats stays below 0.005 mM. */
    private static final double MIN_CALCIUM = 0.005;

    private static final String FIX = "Name a file that openCARP's bench saved for this model, without plugins.";

    static ParState read(Path file, String model) {
        List<String> lines = TextFile.read(file, MAX_CHARACTERS).lines().toList();
        List<ParFile.Entry> shared = new ArrayList<>();
        List<ParFile.Entry> values = new ArrayList<>();
        boolean named = false;
        for (int number = 1; number <= lines.size(); number++) {
            SourceLocation location = new SourceLocation(file.toString(), number);
            String[] sides = lines.get(number - 1).split("#", 2);
            String text = sides[0].strip();
            if (text.isEmpty()) {
                continue;
            }
            if (sides.length == 2) {
                (named ? values : shared)
                        .add(new ParFile.Entry(sides[1].strip(), text, new Node.Origin(location, false)));
            } else if (!named && text.equalsIgnoreCase(model)) {
                named = true;
            } else {
                throw new BadInputException(
                        location, Names.quote(text) + " is neither a value with its # name, nor " + model, FIX);
            }
        }
        if (shared.isEmpty() || !shared.getFirst().key().equalsIgnoreCase("Vm") || !named) {
            throw new BadInputException(
                    SourceLocation.of(file), "does not begin with Vm, or does not name " + model, FIX);
        }
        return new ParState(SourceLocation.of(file), shared.getFirst(), values);
    }

    /**
     * Fills a tissue's table of states. openCARP keeps some parameters among the states, and the file then sets those.
     *
     * @param changed the parameters that im_param names, which the file may not undo
     */
    void addTo(TableBuilder states, CellModel cell, Map<String, Double> parameters, Set<String> changed) {
        states.number("voltage", voltage, "");
        List<String> names = new ArrayList<>(cell.stateNames());
        names.addAll(cell.parameters().keySet());
        Set<String> seen = new HashSet<>();
        for (ParFile.Entry entry : values) {
            double value = entry.number();
            // With this at 0, openCARP's Mitchell-Schaeffer cell is the paper's.
            if (entry.key().equals("a_crit") && value == 0) {
                continue;
            }
            String name = ParNames.find(entry.key(), names)
                    .filter(seen::add)
                    .orElseThrow(() -> entry.fault("is given twice, or is nothing that this model has here", FIX));
            if (!cell.parameters().containsKey(name)) {
                states.put(name, name.equals("Ca_i") ? millimolar(entry) : value, entry.origin());
            } else if (!changed.contains(name)) {
                parameters.put(name, value);
            } else if (Math.abs(value - parameters.getOrDefault(name, value)) > ROUNDING * Math.abs(value)) {
                throw entry.fault(
                        "would undo im_param, which makes it " + Numbers.brief(parameters.getOrDefault(name, value)),
                        "Pace the cell with that im_param, or give both the same value.");
            }
        }
        // openCARP's Courtemanche cell holds the sodium constant, and does not save it.
        if (cell.name().startsWith("courtemanche")) {
            seen.add("Na_i");
        }
        for (String name : cell.stateNames()) {
            if (!seen.contains(name)) {
                throw new BadInputException(location, "has no value for " + name, "Check that the file is whole.");
            }
        }
    }

    /** Converts the calcium concentration, the only one that openCARP saves in uM. */
    private static double millimolar(ParFile.Entry calcium) {
        if (calcium.number() < MIN_CALCIUM) {
            throw calcium.fault("is too small to be in uM", "If it is in mM, multiply it by 1000.");
        }
        return calcium.number() / 1000;
    }
}
