package auricle.casefile.opencarp;

import auricle.casefile.tree.Node;
import auricle.mesh.format.carp.CarpReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Translates openCARP's parameters into the tree of a case, with that program's defaults. */
public record ParCase(ParFile par) {
    /**
     * These keys are ignored: they tune openCARP's solvers, partitions or logs, or ask for files that Auricle does not
     * write.
     */
    public static final Pattern HARMLESS = Pattern.compile(
            "simID|timedt|pstrat.*|theta|parab_solve|operator_splitting|cg_.*|mat_entries_per_row"
                    + "|(parab|ellip)_(options_file|use_pt|solve)|gridout_.*|output_level|buildinfo|meshformat|renumber|redist|dump.*|flavor|device_.*"
                    + "|.*\\.name|num_gvecs|gvec\\[.*|(num_)?tsav.*|write_statef|chkpt_(start|stop)|num_trace|trace.*|phie_rec(overy_file|_meth)"
                    + "|.*\\.dump_vtx_file|imp_region\\[\\d+]\\.im_sv_dumps|dataout_.*|t_sentinel.*|sentinel_ID|ode_fac|localize_pts|ppID"
                    + "|mapping_mode|num_io_nodes|display_meminfo|output_setup|gzip_data|phieifile|compute_APD|actthresh|recovery_thresh");

    /** The keys of a case's top level, which tell its settings from openCARP's. */
    private static final Pattern CASE_KEYS = Pattern.compile(
            "\\s*((mesh|model|time|solver|measure|output|checkpoint|prepacing|purkinje|tissue|bath"
                    + "|substrate|initial|probe|velocity|electrogram|catheter)\\b|stimulus\\s*=|stimulus\\[\\d+]\\.(kind|region|period|pulses|extra)\\b).*");

    public static boolean isOne(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".par");
    }

    /** Returns whether a setting is for the translated case, and not an openCARP assignment. */
    public static boolean isOwn(String setting) {
        return CASE_KEYS.matcher(setting).matches();
    }

    public Node.Entries tree() {
        TableBuilder root = new TableBuilder(par.origin());
        // These features are off at 0, which is the only value that Auricle supports.
        List.of("experiment", "num_adjustments", "num_external_imp", "numtagreg")
                .forEach(key -> par.get(key, 0).integer(0, 0));
        ParFile.Entry mesh = par.get("meshname", "project");
        root.table("mesh").put("file", mesh.text(), mesh.origin()).put("matching", "lenient");
        int equations = par.get("bidomain", 0).integer(0, 2);
        root.table("model")
                .put("kind", equations == 0 ? "monodomain" : "bidomain")
                .put("mass", par.get("mass_lumping", 1).integer(0, 1) == 1 ? "lumped" : "consistent");
        // openCARP's operator splitting is of the first order.
        ParFile.Entry end = par.get("tend", 100);
        root.table("time")
                .number("step", par.get("dt", 5), "us")
                .number("end", end, "")
                .put("scheme", "bdf1");
        if (equations == 2) {
            root.table("time").put("potential_every", "output");
        }
        new ParRegions(par, equations > 0).addTo(root);
        root.put("stimulus", new ParStimuli(par, end.number()).all());
        prepacing(root);
        output(root);
        par.find("chkpt_intv").ifPresent(interval -> root.table("checkpoint").number("every", interval, ""));
        return root.node();
    }

    /** An assignment that is given on the command line has its paths from the working folder. */
    static Path path(ParFile.Entry entry, String extension) {
        try {
            Path given = Path.of(
                    entry.text().toLowerCase(Locale.ROOT).endsWith(extension)
                            ? entry.text()
                            : entry.text() + extension);
            return entry.origin().commandLine()
                    ? given
                    : Path.of(entry.origin().location().source())
                            .toAbsolutePath()
                            .resolveSibling(given);
        } catch (InvalidPathException _) {
            throw entry.fault("is not a path", "Check its characters.");
        }
    }

    private void prepacing(TableBuilder root) {
        Optional<ParFile.Entry> map = par.find("prepacing_lats");
        ParFile.Entry beats = par.get("prepacing_beats", 0);
        ParFile.Entry cycle = par.get("prepacing_bcl", -1);
        ParFile.Entry strength = par.get("prepacing_stimstr", 60);
        ParFile.Entry duration = par.get("prepacing_stimdur", 1);
        if (map.isPresent() && cycle.number() <= 0) {
            throw map.get().fault("needs a cycle length", "Add prepacing_bcl.");
        }
        map.ifPresent(file -> root.table("prepacing")
                .number("cycle_length", cycle, "")
                .number("beats", beats, "")
                .number("strength", strength, "pA/pF")
                .number("duration", duration, "")
                .table("activation")
                .put("file", file.text(), file.origin()));
    }

    private void output(TableBuilder root) {
        TableBuilder output = root.table("output").number("every", par.get("spacedt", 3), "");
        Map.of("voltage", par.get("vofile", "vm"), "potential", par.get("phiefile", "phie"))
                .forEach((key, name) ->
                        output.table("igb").put(key, name.text().replaceFirst("\\.igb$", ""), name.origin()));
        List<TableBuilder> lists = new ArrayList<>();
        for (int k = par.count("num_LATs", 0, "lats") - 1; k >= 0; k--) {
            String at = "lats[" + k + "].";
            par.get(at + "measurand", 0).integer(0, 0);
            par.get(at + "method", 1).integer(1, 1);
            ParFile.Entry threshold = par.get(at + "threshold", -10);
            ParFile.Entry name = par.get(at + "ID", k == 0 ? "vm_act" : "vm_act_" + k);
            boolean rising = par.get(at + "mode", 0).integer(0, 1) == 0;
            lists.addFirst(new TableBuilder(name.origin())
                    .put("name", name.text())
                    .number("threshold", threshold, "")
                    .put("edge", rising ? "rising" : "falling")
                    .put("which", par.get(at + "all", 1).integer(0, 1) == 1 ? "all" : "first"));
            if (rising) {
                output.number("activation_threshold", threshold, "");
            }
        }
        output.put("crossings", lists);
        par.find("phie_rec_ptf")
                .ifPresent(file -> root.put(
                        "catheter",
                        List.of(new TableBuilder(file.origin())
                                .put("name", "phie")
                                .put(
                                        "poles",
                                        CarpReader.points(path(file, ".pts")).stream()
                                                .map(at -> List.of(at.x(), at.y(), at.z()))
                                                .toList()))));
    }
}
