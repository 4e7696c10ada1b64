package auricle.cli.mesh;

import auricle.anatomy.FibreTransfer;
import auricle.anatomy.fibres.AtrialFibres;
import auricle.anatomy.fibres.Endocardium;
import auricle.anatomy.fibres.LandmarkOverrides;
import auricle.cli.common.Terminal;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.WallTags;
import auricle.mesh.surface.Surface;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fibres",
        footer = {"%nExample:", "  auricle mesh fibres wall.xdmf atrium.xdmf"},
        description = {
            "Gives a left atrium's surface or wall its regions and fibres, rule-based or mapped from a surface.",
            "A SITE is an opening's number, from 1 for the widest, or a point X,Y,Z in mm."
        })
final class FibresCommand implements Runnable {
    @Mixin
    private MeshInput input = new MeshInput();

    @Mixin
    private MeshOutput output = new MeshOutput();

    @Mixin
    private LandmarkOptions landmarks = new LandmarkOptions();

    @Option(names = "--from", paramLabel = "SURFACE", description = "Takes this surface's fibres and tags instead.")
    private @Nullable Path from;

    @Option(names = "--from-unit", paramLabel = "UNIT", description = "As --unit, for that surface.")
    private @Nullable String fromUnit;

    @Option(names = "--from-tags", paramLabel = "FIELD", description = "As --tags, for that surface.")
    private @Nullable String fromTags;

    @Option(names = "--from-fibres", paramLabel = "FIELD", description = "As --fibres, for that surface.")
    private @Nullable String fromFibres;

    @Option(
            names = "--endocardium",
            paramLabel = "TAG",
            split = ",",
            description = "The triangles to work from. Default: all of a surface, or a wall's endocardium.")
    private Set<Integer> endocardium = new LinkedHashSet<>();

    @Option(names = "--pinhole", paramLabel = "LENGTH", description = "A hole with a shorter rim is no opening.")
    private @Nullable String pinhole;

    @Option(names = "--keep-tags", description = "Sets the fibres alone.")
    private boolean keepTags;

    @Override
    public void run() {
        LandmarkOverrides overrides = landmarks.overrides();
        checkOptions(overrides);
        output.check();
        try (Terminal terminal = new Terminal()) {
            MeshData data = input.read(terminal);
            Mesh original = data.mesh();
            Mesh withFibres = from == null
                    ? ruleBased(original, overrides, terminal)
                    : mappedFromSurface(original, from, terminal);
            if (original.hasFibres()) {
                terminal.note("The mesh's own fibres" + (original.hasSheets() ? " and sheets" : "") + " are replaced.");
            }
            if (!keepTags
                    && !Arrays.equals(original.tags(), withFibres.tags())
                    && Arrays.stream(original.tags())
                                    .filter(tag -> !WallTags.includes(tag))
                                    .distinct()
                                    .count()
                            > 1) {
                terminal.note("The mesh's own tags are replaced; --keep-tags keeps them.");
            }
            Mesh mesh = keepTags ? original.withAxes(withFibres.fibres(), withFibres.sheets()) : withFibres;
            output.write(new MeshData(mesh, data.nodeFields(), data.elementFields(), List.of()), terminal);
        }
    }

    private void checkOptions(LandmarkOverrides overrides) {
        if (from != null && (pinhole != null || !overrides.equals(LandmarkOverrides.NONE))) {
            throw new BadInputException(
                    SourceLocation.of("--from"),
                    "copies fibres, and has no use for landmarks or --pinhole",
                    "Leave one out.");
        }
        if (from == null && (fromUnit != null || fromTags != null || fromFibres != null)) {
            throw new BadInputException(
                    SourceLocation.of("--from"),
                    "is missing, and --from-unit, --from-tags and --from-fibres describe its surface",
                    "Add it, or leave them out.");
        }
    }

    private Mesh ruleBased(Mesh mesh, LandmarkOverrides overrides, Terminal terminal) {
        Mesh triangles = Endocardium.of(mesh, endocardium, input.location());
        double perimeter =
                pinhole == null ? Surface.pinholePerimeter(triangles) : Lengths.positive("--pinhole", pinhole);
        Surface surface = Surface.of(triangles, perimeter, input.location());
        terminal.note("Endocardium: " + Numbers.rounded(surface.area(), 4) + " mm^2, with "
                + Numbers.counted(surface.openings().size(), "opening") + ".");
        if (!surface.repairs().isEmpty()) {
            terminal.note("A repaired copy is used for the solves; the mesh keeps its own elements.");
        }
        AtrialFibres atrium = new AtrialFibres(surface, overrides, input.location());
        Mesh withFibres = FibreTransfer.onto(mesh, atrium.mesh());
        describe(atrium, withFibres, terminal);
        if (overrides.appendage() == null
                && atrium.regions().stream().noneMatch(region -> region.tag() == AtrialFibres.APPENDAGE)) {
            terminal.warn("no appendage was found, so left and right are a guess. Set --appendage, which may be none.");
        }
        terminal.note(
                "Septal pacing point, at the inter-atrial band, in mm: " + AtrialFibres.text(atrium.pacingPoint()));
        return withFibres;
    }

    private static void describe(AtrialFibres atrium, Mesh withFibres, Terminal terminal) {
        int[] myocardium = FibreTransfer.myocardium(withFibres);
        terminal.note("  Tag    Elements  Region                Landmark, in mm");
        for (AtrialFibres.TaggedRegion region : atrium.regions()) {
            long count = Arrays.stream(myocardium)
                    .filter(element -> withFibres.tags()[element] == region.tag())
                    .count();
            terminal.note(String.format(
                            Locale.ROOT, "%5d %,11d  %-21s %s", region.tag(), count, region.name(), region.landmark())
                    .stripTrailing());
        }
    }

    private Mesh mappedFromSurface(Mesh mesh, Path file, Terminal terminal) {
        MeshInput source = MeshInput.of(file, fromUnit, fromTags, fromFibres);
        Mesh surface = Endocardium.of(source.read(terminal).mesh(), endocardium, source.location());
        double maxDistance = FibreTransfer.check(mesh, surface, source.location());
        Mesh withFibres = FibreTransfer.onto(mesh, surface);
        int[] myocardium = FibreTransfer.myocardium(mesh);
        terminal.note(
                Numbers.counted(myocardium.length, "element") + " took the values of the nearest triangle, up to about "
                        + Numbers.rounded(maxDistance, 2) + " mm away.");
        long withoutFibre = Arrays.stream(myocardium)
                .filter(element -> withFibres.fibre(element).length() == 0)
                .count();
        if (withoutFibre > 0) {
            terminal.warn("the surface has gaps in its fibres, which leave " + Numbers.counted(withoutFibre, "element")
                    + " with none.");
        }
        return withFibres;
    }
}
