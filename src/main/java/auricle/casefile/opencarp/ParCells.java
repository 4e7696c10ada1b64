package auricle.casefile.opencarp;

import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.input.Names;
import auricle.input.Numbers;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Maps openCARP's cell models and their parameters to built-in ones. */
final class ParCells {
    private static final String TEN_TUSSCHER = "ten-tusscher-2006-";

    private static final Map<String, String> MODELS = new TreeMap<>(Map.of(
            "AlievPanfilov", "aliev-panfilov",
            "Courtemanche", "courtemanche-1998",
            "DiFrancescoNoble", "difrancesco-noble-1985",
            "Grandi", "grandi-2011",
            "LuoRudy91", "luo-rudy-1991",
            "MitchellSchaeffer", "mitchell-schaeffer",
            "tenTusscherPanfilov", TEN_TUSSCHER + "epi"));

    /** Lists openCARP's constants, and its scales of voltage and time, where they differ from the built-in model's. */
    private static final Map<String, Map<String, Double>> CONSTANTS = Map.of(
            "aliev-panfilov",
            Map.of(
                    "alpha",
                    0.15,
                    "b",
                    0.15,
                    "mu1",
                    0.2,
                    "epsilon",
                    0.002,
                    "time_unit",
                    12.9,
                    "V_min",
                    -80.0,
                    "V_max",
                    20.0),
            "mitchell-schaeffer",
            Map.of("tau_out", 5.0));

    private static final Pattern CHANGE = Pattern.compile("(\\w+)\\s*([=+*/-])\\s*(.*?)\\s*(%?)");

    private ParCells() {}

    /** Gives a tissue the cells of the ionic region whose keys have this prefix. */
    static void addTo(TableBuilder tissue, ParFile par, String prefix) {
        ParFile.Entry model = par.get(prefix + "im", "");
        String name = MODELS.entrySet().stream()
                .filter(known -> known.getKey().equalsIgnoreCase(model.text()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseThrow(() -> model.fault(
                        model.text().isEmpty()
                                ? "is missing"
                                : "= " + Names.quote(model.text()) + " has no built-in counterpart",
                        Names.suggest(model.text(), MODELS.keySet())
                                + " Other models run from CellML, in a TOML case."));
        ParFile.Entry changes = par.get(prefix + "im_param", "");
        List<String> items = Arrays.stream(changes.text().split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
        for (String item : items) {
            name = item.matches("flags\\s*=.*")
                    ? flagged(name, item.replaceFirst("flags\\s*=\\s*", ""), changes)
                    : name;
        }
        CellModel cell = BuiltInCells.find(name).orElseThrow();
        Map<String, Double> values = new TreeMap<>(CONSTANTS.getOrDefault(name, Map.of()));
        Set<String> changed = new HashSet<>();
        items.stream()
                .filter(item -> !item.matches("flags\\s*=.*"))
                .forEach(item -> changed.add(change(item, changes, cell.parameters(), values)));
        par.find(prefix + "im_sv_init")
                .ifPresent(file -> ParState.read(ParCase.path(file, ""), model.text())
                        .addTo(tissue.table("state"), cell, values, changed));
        tissue.put("cell", name, model.origin()).put("capacitance", "1 uF/cm^2");
        values.forEach((key, value) -> tissue.table("parameters").put(key, value, changes.origin()));
        ParFile.Entry ratio = par.get(prefix + "cellSurfVolRatio", 0.14);
        tissue.put(
                "surface_to_volume",
                Numbers.brief(ratio.number() * par.get(prefix + "volFrac", 1).number()) + " /um",
                ratio.origin());
    }

    private static String flagged(String name, String flag, ParFile.Entry entry) {
        String type = Map.of("EPI", "epi", "MCELL", "m", "ENDO", "endo").get(flag.toUpperCase(Locale.ROOT));
        if (type == null || !name.startsWith(TEN_TUSSCHER)) {
            throw entry.fault(
                    "has the flag " + Names.quote(flag) + ", which is not supported",
                    "tenTusscherPanfilov takes EPI, MCELL or ENDO.");
        }
        return TEN_TUSSCHER + type;
    }

    /** Applies one change, and returns the parameter's name. A percentage is of the present value. */
    private static String change(
            String item, ParFile.Entry entry, Map<String, Double> defaults, Map<String, Double> values) {
        Matcher parts = CHANGE.matcher(item);
        if (item.length() > 200 || !parts.matches()) {
            throw entry.fault(
                    "has " + Names.quote(item), "Give a name, one of = + - * /, and a number, as in GNa*0.5.");
        }
        String key = ParNames.find(parts.group(1), defaults.keySet())
                .orElseThrow(() -> entry.fault(
                        "changes " + Names.quote(parts.group(1)) + ", which this model does not have here",
                        ParNames.suggest(parts.group(1), defaults.keySet())));
        double present = values.getOrDefault(key, defaults.getOrDefault(key, 0.0));
        double factor = entry.number(parts.group(3)) / (parts.group(4).isEmpty() ? 1 : 100);
        double amount = parts.group(4).isEmpty() ? factor : factor * present;
        values.put(
                key,
                switch (parts.group(2)) {
                    case "=" -> amount;
                    case "+" -> present + amount;
                    case "-" -> present - amount;
                    case "*" -> present * factor;
                    default -> present / factor;
                });
        return key;
    }
}
