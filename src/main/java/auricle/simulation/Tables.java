package auricle.simulation;

import auricle.casefile.Case;
import auricle.casefile.Case.Elements;
import auricle.input.Place;
import auricle.tissue.Domain;
import auricle.tissue.Material;
import auricle.tissue.Material.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A case's tissues and then its baths, as materials, and which of them claims each tag. */
final class Tables {
    record Table(Material material, Elements elements, Place place) {}

    private final List<Table> tables = new ArrayList<>();
    private final Map<Integer, Integer> named = new HashMap<>();
    private int rest = Domain.EMPTY;

    Tables(Case problem) {
        for (Case.Tissue tissue : problem.tissues()) {
            Material muscle = new Material.Muscle(
                    tissue.cell(),
                    tissue.conductivity(),
                    tissue.extracellular().orElse(tissue.conductivity()),
                    tissue.surfaceToVolume(),
                    tissue.capacitance(),
                    tissue.relaxation(),
                    section(tissue.elements()));
            add(new Table(muscle, tissue.elements(), tissue.place()));
        }
        for (Case.Bath bath : problem.baths()) {
            Material blood = new Material.Bath(bath.conductivity(), section(bath.elements()));
            add(new Table(blood, bath.elements(), bath.place()));
        }
    }

    List<Table> all() {
        return tables;
    }

    List<Material> materials() {
        return tables.stream().map(Table::material).toList();
    }

    boolean isNamed(int tag) {
        return named.containsKey(tag);
    }

    /** The index of the table, or {@link Domain#EMPTY}. */
    int claimant(int tag) {
        return named.getOrDefault(tag, rest);
    }

    boolean isBath(int tag) {
        int table = claimant(tag);
        return table != Domain.EMPTY && tables.get(table).material() instanceof Material.Bath;
    }

    private void add(Table table) {
        table.elements().tags().forEach(tag -> named.put(tag, tables.size()));
        if (table.elements().tags().isEmpty()) {
            rest = tables.size();
        }
        tables.add(table);
    }

    private static Section section(Elements elements) {
        return new Section(elements.thickness(), elements.crossSection());
    }
}
