package auricle.casefile.read;

import static auricle.input.Dimension.CURRENT_PER_CAPACITANCE;
import static auricle.input.Dimension.LENGTH;
import static auricle.input.Dimension.NUMBER;
import static auricle.input.Dimension.TIME;
import static auricle.input.Dimension.VOLTAGE;

import auricle.casefile.Case;
import auricle.casefile.Case.Bath;
import auricle.casefile.Case.Initial;
import auricle.casefile.Case.Model;
import auricle.casefile.Case.Output;
import auricle.casefile.Case.Stimulus;
import auricle.casefile.Case.Time;
import auricle.casefile.Case.Tissue;
import auricle.casefile.Measurements;
import auricle.casefile.MeshSpec;
import auricle.casefile.Purkinje;
import auricle.casefile.RestartFingerprint;
import auricle.casefile.Substrate;
import auricle.casefile.opencarp.ParCase;
import auricle.casefile.opencarp.ParFile;
import auricle.casefile.read.Combinations.Feature;
import auricle.casefile.tree.Node;
import auricle.casefile.tree.Setting;
import auricle.casefile.tree.Table;
import auricle.casefile.tree.TomlTree;
import auricle.casefile.tree.Value;
import auricle.cell.CellOptions.Precision;
import auricle.cell.pacing.Pulse;
import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.measure.ProbeSpec;
import auricle.mesh.generate.Strip;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.model.Discretisation.Currents;
import auricle.tissue.model.Discretisation.Mass;
import auricle.tissue.time.TimeScheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a case file, in TOML or as openCARP's parameters. Every fault is a {@link BadInputException}. */
public final class CaseReader {
    private static final int VERSION = 1;

    private static final String HEADING = Case.MARK + ": the case as it was run, with every default filled in.";

    private CaseReader() {}

    /**
     * Reads and checks a case, without loading its mesh.
     *
     * @param settings the KEY=VALUE of each {@code --set}, applied in order
     * @param meshOverride a mesh file in place of the case's file or generator
     */
    public static Case read(Path file, List<String> settings, Optional<Path> meshOverride) {
        List<String> notes = new ArrayList<>();
        Node.Entries root = ParCase.isOne(file) ? translated(file, settings, notes) : TomlTree.read(file);
        settings.stream()
                .filter(text -> !ParCase.isOne(file) || ParCase.isOwn(text))
                .forEach(text -> Setting.parse(text).applyTo(root));
        meshOverride.ifPresent(mesh -> Setting.mesh(mesh).applyTo(root));
        return read(file, root, notes);
    }

    /** Reads and checks the text of a TOML case, whose paths start from the working folder. */
    public static Case parse(String toml, List<String> settings) {
        Path file = Path.of("case");
        Node.Entries root = TomlTree.parse(toml, file);
        settings.forEach(text -> Setting.parse(text).applyTo(root));
        return read(file, root, List.of());
    }

    static Case read(Path file, Node.Entries tree, List<String> notes) {
        return new Table("", tree, file.toAbsolutePath().resolveSibling("")).readWith(root -> {
            checkVersion(root.get("version", VERSION));
            var features = new Combinations();
            MeshSpec mesh =
                    root.required("mesh", "{ file = \"atrium.pts\" }").table(table -> MeshReader.mesh(table, features));
            Model.Kind implied = MaterialReader.impliedKind(root);
            Mass mass =
                    root.innerIs("time", "scheme", Value.spelling(TimeScheme.EXPLICIT)) ? Mass.HALF : Mass.CONSISTENT;
            Model model = root.table("model", table -> model(table, implied, mass, mesh, features));
            TimeReader times =
                    model.kind() == Model.Kind.EIKONAL && root.optional("time").isEmpty()
                            ? TimeReader.unused(root.location())
                            : root.required("time", "{ end = 100 }")
                                    .table(table -> new TimeReader(table, model.currents() == Currents.NODES));
            Time time = times.time();
            if (model.currents() == Currents.GAUSS_POINTS) {
                features.use(Feature.GAUSS_POINTS, root.location());
            }
            if (!model.isEikonal()) {
                times.noteApproximations(features);
            }
            SolverOptions solver = root.table("solver", CaseReader::solver);
            var materials = new MaterialReader(model.kind(), features);
            List<Tissue> tissues = root.tables("tissue", materials::tissue);
            if (tissues.isEmpty()) {
                throw root.missing(List.of("tissue"), "the case has no tissue", "Add a [[tissue]] table.");
            }

            List<Bath> baths = root.tables("bath", materials::bath);
            List<Substrate> substrates =
                    root.tables("substrate", table -> SubstrateReader.substrate(table, mesh, tissues));
            substrates.stream().filter(Substrate::isScar).forEach(scar -> features.use(Feature.SCAR, scar.location()));
            var pacing = new StimulusReader(model.kind(), time, features);
            List<Stimulus> stimuli = root.tables("stimulus", pacing::stimulus);
            List<Initial> initials = root.tables("initial", CaseReader::initial);
            Optional<Case.Prepacing> prepacing =
                    root.optional("prepacing").map(value -> value.table(table -> prepacing(table, mesh, time)));
            Set<String> names = new HashSet<>();
            List<ProbeSpec> probes = root.tables("probe", table -> probe(table, names, mesh));
            Optional<Purkinje> purkinje = root.optional("purkinje")
                    .map(value -> value.table(new PurkinjeReader(mesh, pacing, names)::purkinje));
            Measurements measurements = new MeasurementReader(probes, model.kind()).read(root);
            Output output = root.table("output", table -> OutputReader.output(table, tissues));
            if (output.every() == 0) {
                features.use(Feature.NO_FRAMES, root.location());
            }
            Case.Checkpoint checkpoint = root.table("checkpoint", CaseReader::checkpoint);
            if (root.anyHas("tissue", "state")) {
                features.use(Feature.TISSUE_STATE, root.location());
            }
            root.optional("prepacing").ifPresent(table -> features.use(Feature.PREPACING, table.location()));
            checkpoint.startFrom().ifPresent(start -> features.use(Feature.START_FROM, start.location()));
            String resolved = TomlTree.write(HEADING, tree);
            return new Case(
                    file,
                    mesh,
                    model,
                    time,
                    solver,
                    tissues,
                    baths,
                    substrates,
                    purkinje,
                    stimuli,
                    initials,
                    prepacing,
                    probes,
                    measurements,
                    output,
                    checkpoint,
                    notes,
                    RestartFingerprint.of(tree),
                    resolved);
        });
    }

    private static Node.Entries translated(Path file, List<String> settings, List<String> notes) {
        ParFile par = new ParFile(file);
        settings.stream()
                .filter(text -> !ParCase.isOwn(text))
                .forEach(text -> par.assign(text, new Node.Origin(SourceLocation.of("--set " + text), true)));
        Node.Entries root = new ParCase(par).tree();
        List<String> unused = par.unused(ParCase.HARMLESS);
        if (!unused.isEmpty()) {
            notes.add("Unused keys of " + file + ": " + String.join(", ", unused));
        }
        return root;
    }

    private static void checkVersion(Value version) {
        if (version.integer(1, Integer.MAX_VALUE) > VERSION) {
            throw version.fault("is newer than this program's " + VERSION, "Use a later release of Auricle.");
        }
    }

    private static Model model(Table table, Model.Kind implied, Mass usualMass, MeshSpec mesh, Combinations features) {
        Model model = new Model(
                table.get("kind", implied).choice(Model.Kind.class),
                table.get("mass", usualMass).choice(Mass.class),
                table.get("currents", mesh.source().defaultCurrents()).choice(Currents.class),
                table.get("precision", Precision.AUTO).choice(Precision.class));
        if (model.mass() == Mass.CONSISTENT) {
            features.use(Feature.CONSISTENT_MASS, table.get("mass", usualMass).location());
        }
        if (!model.isBidomain()) {
            features.use(model.isEikonal() ? Feature.EIKONAL : Feature.MONODOMAIN, table.location());
        }
        return model;
    }

    private static SolverOptions solver(Table table) {
        Value tolerance = table.get("tolerance", 1e-6);
        if (tolerance.number(NUMBER) <= 0 || tolerance.number(NUMBER) >= 1) {
            throw tolerance.fault("must lie between 0 and 1", "Give a relative residual, such as 1e-6.");
        }
        return new SolverOptions(
                tolerance.number(NUMBER),
                table.get("preconditioner", SolverOptions.Preconditioner.AMG)
                        .choice(SolverOptions.Preconditioner.class),
                table.get("max_iterations", 200).integer(1, 1_000_000));
    }

    private static Initial initial(Table table) {
        Value region = RegionReader.regionOf(table);
        return new Initial(
                region.table(RegionReader::region),
                table.required("voltage", "30").number(VOLTAGE),
                region.location());
    }

    private static Case.Prepacing prepacing(Table table, MeshSpec mesh, Time time) {
        Value cycle = table.required("cycle_length", "500");
        int beats = table.get("beats", 20).integer(0, 100_000);
        if ((beats + 1) * cycle.positive(TIME) / time.step() > Time.MAX_STEPS) {
            throw cycle.fault(
                    "takes prepacing beyond the limit of " + Time.MAX_STEPS + " steps", "Give fewer or shorter beats.");
        }
        Optional<Pulse> pulse = table.optional("strength")
                .map(strength -> Pulse.square(
                        table.get("duration", 1).positive(TIME), strength.positive(CURRENT_PER_CAPACITANCE)));
        if (pulse.isEmpty()) {
            table.refuse("duration", "needs a strength", "Add one, as in strength = \"60 pA/pF\".");
        } else if (pulse.get().duration() >= cycle.positive(TIME)) {
            throw cycle.fault("is no longer than the pulse", "Shorten prepacing.duration.");
        }
        return new Case.Prepacing(
                table.required("activation", "{ file = \"activation.dat\" }")
                        .table(map -> SubstrateReader.fieldFile(map, mesh)),
                cycle.positive(TIME),
                beats,
                pulse,
                table.get("at", 0).number(TIME));
    }

    static ProbeSpec probe(Table table, Set<String> taken, MeshSpec mesh) {
        Value name = table.required("name", "\"apex\"");
        if (!taken.add(name.text())) {
            throw name.fault("= " + Names.quote(name.text()) + " is used twice", "Give each probe its own name.");
        }
        if (mesh.source() instanceof MeshSpec.Source.GeneratedStrip(Strip strip)) {
            return table.oneOf(Map.of(
                    "at", at -> new ProbeSpec(name.text(), at.vector(LENGTH), at.location()),
                    "unbent", at -> new ProbeSpec(name.text(), MeshReader.bent(strip, at), at.location())));
        }
        table.refuse("unbent", "is for a mesh.strip", "Give the point as at = [x, y, z].");
        Value at = table.required("at", "[20, 7, 3]");
        return new ProbeSpec(name.text(), at.vector(LENGTH), at.location());
    }

    private static Case.Checkpoint checkpoint(Table table) {
        return new Case.Checkpoint(
                table.get("every", 0).nonNegative(TIME),
                table.optional("start_from").map(value -> new Case.Checkpoint.Start(value.path(), value.location())));
    }
}
