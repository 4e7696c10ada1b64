package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.Case.Elements;
import auricle.casefile.Substrate;
import auricle.input.SourceLocation;
import auricle.mesh.WallTags;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.Material.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A case's tissues and then its baths, as materials, and which of them claims each tag. */
final class MaterialTable {
    record Table(Material material, Elements elements, SourceLocation place) {}

    private final List<Table> tables = new ArrayList<>();
    private final Map<Integer, Integer> named = new HashMap<>();

    /** For each tissue, the passive conductor that a scar leaves of it in a bidomain. */
    private final List<Material> scars = new ArrayList<>();

    private int rest = Domain.EMPTY;

    MaterialTable(Case problem) {
        for (Case.Tissue tissue : problem.tissues()) {
            Material myocardium = new Material.Myocardium(
                    tissue.cell(),
                    tissue.conductivity(),
                    tissue.extracellular().orElse(tissue.conductivity()),
                    tissue.surfaceToVolume(),
                    tissue.capacitance(),
                    tissue.relaxation(),
                    section(tissue.elements()));
            add(new Table(myocardium, tissue.elements(), tissue.place()));
            if (problem.substrates().stream().anyMatch(Substrate::isScar)) {
                tissue.extracellular()
                        .ifPresent(outside -> scars.add(new Material.Bath(outside, section(tissue.elements()))));
            }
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
        return Stream.concat(tables.stream().map(Table::material), scars.stream())
                .toList();
    }

    /** The material of a scar in a tissue, or {@link Domain#EMPTY}. */
    int scarOf(int tissue) {
        return scars.isEmpty() ? Domain.EMPTY : tables.size() + tissue;
    }

    /** Keeps a tissue without tags from taking a generated wall's blood pool. Returns whether that leaves it empty. */
    boolean sparePool(MeshQueries census) {
        boolean spared = IntStream.of(WallTags.POOL, WallTags.ENDOCARDIUM, WallTags.EPICARDIUM)
                        .allMatch(census::hasTag)
                && !isNamed(WallTags.POOL)
                && !fills(WallTags.POOL, Material.Bath.class);
        if (spared) {
            named.put(WallTags.POOL, Domain.EMPTY);
        }
        return spared;
    }

    boolean isNamed(int tag) {
        return named.containsKey(tag);
    }

    /** The index of the table, or {@link Domain#EMPTY}. */
    int claimant(int tag) {
        return named.getOrDefault(tag, rest);
    }

    /** For the balance of a partition, in which a pool that is left out must not count as myocardium. */
    boolean isBath(int tag) {
        return fills(tag, Material.Bath.class) || (tag == WallTags.POOL && !isNamed(tag));
    }

    boolean isMyocardium(int tag) {
        return fills(tag, Material.Myocardium.class);
    }

    private boolean fills(int tag, Class<? extends Material> kind) {
        int table = claimant(tag);
        return table != Domain.EMPTY && kind.isInstance(tables.get(table).material());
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
