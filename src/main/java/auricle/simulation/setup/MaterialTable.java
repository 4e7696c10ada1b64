package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.Case.Elements;
import auricle.casefile.Substrate;
import auricle.input.SourceLocation;
import auricle.mesh.WallTags;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A case's tissues and then its baths, as materials, and which of them claims each tag. */
final class MaterialTable {
    record Entry(Material material, Elements elements, SourceLocation location) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Integer, Integer> named = new HashMap<>();

    /** For each tissue, the passive conductor that a scar leaves of it in a bidomain. */
    private final List<Material> scars = new ArrayList<>();

    private int rest = Domain.EMPTY;

    MaterialTable(Case problem) {
        boolean scarred = problem.substrates().stream().anyMatch(Substrate::isScar);
        for (Case.Tissue tissue : problem.tissues()) {
            add(new Entry(tissue.material(), tissue.elements(), tissue.location()));
            if (scarred && tissue.material() instanceof Material.Myocardium myocardium) {
                myocardium
                        .extracellular()
                        .ifPresent(outside -> scars.add(new Material.Bath(outside, myocardium.section())));
            }
        }
        problem.baths().forEach(bath -> add(new Entry(bath.material(), bath.elements(), bath.location())));
    }

    List<Entry> all() {
        return entries;
    }

    List<Material> materials() {
        return Stream.concat(entries.stream().map(Entry::material), scars.stream())
                .toList();
    }

    /** The material of a scar in a tissue, or {@link Domain#EMPTY}. */
    int scarOf(int tissue) {
        return scars.isEmpty() ? Domain.EMPTY : entries.size() + tissue;
    }

    /** Keeps a tissue without tags from taking a generated wall's blood pool. Returns whether that leaves it empty. */
    boolean excludeBloodPool(MeshQueries queries) {
        boolean spared = IntStream.of(WallTags.POOL, WallTags.ENDOCARDIUM, WallTags.EPICARDIUM)
                        .allMatch(queries::hasTag)
                && !isNamed(WallTags.POOL)
                && !isFilledWithBath(WallTags.POOL);
        if (spared) {
            named.put(WallTags.POOL, Domain.EMPTY);
        }
        return spared;
    }

    boolean isNamed(int tag) {
        return named.containsKey(tag);
    }

    /** The index of the table, or {@link Domain#EMPTY}. */
    int indexOf(int tag) {
        return named.getOrDefault(tag, rest);
    }

    /** For the balance of a partition, in which a pool that is left out must not count as myocardium. */
    boolean isBath(int tag) {
        return isFilledWithBath(tag) || (tag == WallTags.POOL && !isNamed(tag));
    }

    boolean isMyocardium(int tag) {
        return indexOf(tag) != Domain.EMPTY && !isFilledWithBath(tag);
    }

    private boolean isFilledWithBath(int tag) {
        int table = indexOf(tag);
        return table != Domain.EMPTY && entries.get(table).material() instanceof Material.Bath;
    }

    private void add(Entry table) {
        table.elements().tags().forEach(tag -> named.put(tag, entries.size()));
        if (table.elements().tags().isEmpty()) {
            rest = entries.size();
        }
        entries.add(table);
    }
}
