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

/** Lists a case's tissues and then its baths as materials, and maps each element tag to one of them. */
final class MaterialTable {
    record Entry(Material material, Elements elements, SourceLocation location) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Map<Integer, Integer> named = new HashMap<>();

    /** In a bidomain, a scar keeps its tissue's extracellular conductivity. These are those passive materials. */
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

    /** Returns the material of a scar in a tissue, or {@link Domain#EMPTY}. */
    int scarOf(int tissue) {
        return scars.isEmpty() ? Domain.EMPTY : entries.size() + tissue;
    }

    /** Keeps a tissue without tags from taking a generated wall's blood pool. Returns whether that leaves it empty. */
    boolean excludeBloodPool(MeshQueries queries) {
        boolean excluded = IntStream.of(WallTags.POOL, WallTags.ENDOCARDIUM, WallTags.EPICARDIUM)
                        .allMatch(queries::hasTag)
                && !isNamed(WallTags.POOL)
                && !isFilledWithBath(WallTags.POOL);
        if (excluded) {
            named.put(WallTags.POOL, Domain.EMPTY);
        }
        return excluded;
    }

    boolean isNamed(int tag) {
        return named.containsKey(tag);
    }

    /** Returns the index of the entry that claims a tag, or {@link Domain#EMPTY}. */
    int indexOf(int tag) {
        return named.getOrDefault(tag, rest);
    }

    /** Tests whether a tag weighs as bath in partitioning. A blood pool that is left out does too. */
    boolean isBath(int tag) {
        return isFilledWithBath(tag) || (tag == WallTags.POOL && !isNamed(tag));
    }

    boolean isMyocardium(int tag) {
        return indexOf(tag) != Domain.EMPTY && !isFilledWithBath(tag);
    }

    private boolean isFilledWithBath(int tag) {
        int entry = indexOf(tag);
        return entry != Domain.EMPTY && entries.get(entry).material() instanceof Material.Bath;
    }

    private void add(Entry entry) {
        entry.elements().tags().forEach(tag -> named.put(tag, entries.size()));
        if (entry.elements().tags().isEmpty()) {
            rest = entries.size();
        }
        entries.add(entry);
    }
}
