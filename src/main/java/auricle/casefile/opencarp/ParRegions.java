package auricle.casefile.opencarp;

import auricle.input.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates openCARP's ionic, conductivity and physics regions, which may overlap, into tissues and baths. */
record ParRegions(ParFile par, boolean bidomain) {
    /** The ionic and the conductivity region of an element. A bath has no ionic region. */
    private record Kind(int ionic, int conductive) {}

    private static final int BATH = -1;

    void addTo(TableBuilder root) {
        List<Set<Integer>> ionic = regions("imp_region", "num_imp_regions", 1);
        List<Set<Integer>> conductive = regions("gregion", "num_gregions", 1);
        List<Set<Integer>> physics = regions("phys_region", "num_phys_regions", 0);
        List<Set<Integer>> spaces = List.of(new TreeSet<>(), new TreeSet<>());
        for (int k = 0; k < physics.size(); k++) {
            spaces.get(par.get("phys_region[" + k + "].ptype", 0).integer(0, 1)).addAll(physics.get(k));
        }
        Set<Integer> myocardium = spaces.getFirst();
        Set<Integer> tags = new TreeSet<>(myocardium);
        if (myocardium.isEmpty()) {
            Stream.concat(ionic.stream(), conductive.stream()).forEach(tags::addAll);
        } else if (bidomain) {
            tags.addAll(spaces.getLast());
        }
        Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
        Kind rest = new Kind(owner(ionic, null), owner(conductive, null));
        if (myocardium.isEmpty()) {
            kinds.put(rest, new ArrayList<>());
        }
        for (int tag : tags) {
            Kind kind = new Kind(
                    myocardium.isEmpty() || myocardium.contains(tag) ? owner(ionic, tag) : BATH,
                    owner(conductive, tag));
            if (!myocardium.isEmpty() || !kind.equals(rest)) {
                kinds.computeIfAbsent(kind, _ -> new ArrayList<>()).add(tag);
            }
        }
        // Every region is read, so that the keys of one that has no tags left are checked and not called unknown.
        IntStream.range(0, ionic.size())
                .forEach(k -> ParCells.addTo(new TableBuilder(par.origin()), par, "imp_region[" + k + "]."));
        IntStream.range(0, conductive.size())
                .forEach(k -> List.of(0, BATH).forEach(cells -> material(new Kind(cells, k), List.of())));
        Map<Boolean, List<TableBuilder>> tables = kinds.entrySet().stream()
                .collect(Collectors.partitioningBy(
                        kind -> kind.getKey().ionic() == BATH,
                        Collectors.mapping(kind -> material(kind.getKey(), kind.getValue()), Collectors.toList())));
        root.put("tissue", tables.getOrDefault(false, List.of())).put("bath", tables.getOrDefault(true, List.of()));
    }

    private List<Set<Integer>> regions(String name, String counter, int least) {
        return IntStream.range(0, par.count(counter, least, name))
                .mapToObj(k -> par.tags(name + "[" + k + "]"))
                .toList();
    }

    /** Returns the last region that lists the tag, else the last that lists none, else the first. */
    private static int owner(List<Set<Integer>> regions, @Nullable Integer tag) {
        return IntStream.range(0, regions.size())
                .filter(k -> tag != null && regions.get(k).contains(tag))
                .max()
                .orElseGet(() -> IntStream.range(0, regions.size())
                        .filter(k -> regions.get(k).isEmpty())
                        .max()
                        .orElse(0));
    }

    private TableBuilder material(Kind kind, List<Integer> tags) {
        String prefix = "gregion[" + kind.conductive() + "].";
        String cells = "imp_region[" + kind.ionic() + "].";
        double factor = par.get(prefix + "g_mult", 1).number();
        TableBuilder table = new TableBuilder(par.get(kind.ionic() == BATH ? prefix + "g_bath" : cells + "im", "")
                .origin());
        if (!tags.isEmpty()) {
            table.put("tags", tags);
        }
        // openCARP assembles lines and surfaces in um, with no cross-section or thickness.
        table.put("thickness", "1 um").put("cross_section", "1 um^2");
        if (kind.ionic() == BATH) {
            return scaled(table, "conductivity", par.get(prefix + "g_bath", 1), factor);
        }
        ParCells.addTo(table, par, cells);
        boolean harmonic = par.get("bidm_eqv_mono", 1).integer(0, 1) == 1 || bidomain;
        axes(table.table(harmonic ? "intracellular" : "conductivity"), prefix + "g_i", 0.174, 0.019, factor);
        axes(
                harmonic ? table.table("extracellular") : new TableBuilder(par.origin()),
                prefix + "g_e",
                0.625,
                0.236,
                factor);
        return table;
    }

    private void axes(TableBuilder table, String stem, double along, double across, double factor) {
        scaled(table, "along", par.get(stem + "l", along), factor);
        scaled(table, "across", par.get(stem + "t", across), factor);
        scaled(table, "normal", par.get(stem + "n", across), factor);
    }

    private static TableBuilder scaled(TableBuilder table, String key, ParFile.Entry entry, double factor) {
        return table.put(key, Numbers.brief(factor * entry.number()) + " S/m", entry.origin());
    }
}
