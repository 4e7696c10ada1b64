package auricle.cli.mesh;

import auricle.anatomy.FieldTransfer;
import auricle.anatomy.Wall;
import auricle.cli.common.Terminal;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.WallTags;
import auricle.mesh.statistics.MeshStatistics;
import auricle.mesh.surface.Opening;
import auricle.mesh.surface.Surface;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "wall",
        footer = {"%nExample:", "  auricle mesh wall surface.vtk wall.xdmf --thickness 2"},
        description = "Repairs an endocardial surface, and builds a tetrahedral wall and blood pool.")
final class WallCommand implements Runnable {
    /** The spacing is in mm. */
    private static final double DEFAULT_SPACING = 0.7;

    /** This counts for each element of the wall, and includes the blood pool and the lattice around both. */
    private static final double BYTES_PER_ELEMENT = 300;

    @Mixin
    private MeshInput input = new MeshInput();

    @Mixin
    private MeshOutput output = new MeshOutput();

    @Option(names = "--thickness", paramLabel = "LENGTH", description = "The wall's thickness. Default: 2 mm.")
    private String thickness = "2";

    @Option(
            names = "--spacing",
            paramLabel = "LENGTH",
            description = "The mean edge in the wall. Default: 0.7 mm, or half the thickness if that is less.")
    private @Nullable String spacing;

    @Option(names = "--no-pool", description = "Leaves out the blood pool.")
    private boolean withoutPool;

    @Option(
            names = "--pinhole",
            paramLabel = "LENGTH",
            description = "A hole with a shorter rim is closed. Default: 10 mm, or less on a small chamber.")
    private @Nullable String pinhole;

    @Override
    public void run() {
        Wall wall = wall();
        output.check();
        try (Terminal terminal = new Terminal()) {
            MeshData source = input.read(terminal);
            Surface surface = surface(source.mesh());
            double count = wall.elementCount(surface.area());
            MeshOutput.checkSize(count, BYTES_PER_ELEMENT, "--spacing " + Numbers.brief(wall.spacing()));
            wall.check(surface, input.location());
            describe(surface, terminal);
            terminal.note("Building a wall of " + Numbers.brief(wall.thickness()) + " mm at a spacing of "
                    + Numbers.brief(wall.spacing()) + " mm, with about " + Numbers.rounded(count, 2) + " tetrahedra.");
            Mesh mesh = wall.around(surface);
            MeshStatistics statistics = MeshStatistics.of(mesh);
            terminal.note(StatisticsText.tags(statistics));
            terminal.note(StatisticsText.shape(statistics));
            terminal.note(StatisticsText.defects(statistics));
            if (statistics.pieces() > 1) {
                terminal.warn("the mesh has " + statistics.pieces()
                        + " connected components. A wavefront does not pass between them.");
            }
            output.write(FieldTransfer.onto(mesh, source, surface), terminal);
        }
    }

    private Wall wall() {
        double wallThickness = Lengths.positive("--thickness", thickness);
        double edge =
                spacing == null ? Math.min(DEFAULT_SPACING, wallThickness / 2) : Lengths.positive("--spacing", spacing);
        if (edge > Wall.COARSEST * wallThickness * (1 + 1e-9)) {
            throw new BadInputException(
                    SourceLocation.of("--spacing " + spacing),
                    "is too coarse for a wall of " + Numbers.brief(wallThickness) + " mm, which would have gaps",
                    "Give at most " + Numbers.brief(Wall.COARSEST * wallThickness) + " mm, or raise --thickness.");
        }
        return new Wall(wallThickness, edge, !withoutPool);
    }

    private Surface surface(Mesh mesh) {
        if (IntStream.range(0, mesh.elementCount()).anyMatch(element -> mesh.cornerCount(element) == 4)) {
            throw new BadInputException(
                    input.location(),
                    "is a volume mesh already",
                    "Give the endocardial surface alone; or make this mesh finer with mesh refine.");
        }
        double perimeter = pinhole == null ? Surface.pinholePerimeter(mesh) : Lengths.positive("--pinhole", pinhole);
        return Surface.of(mesh, perimeter, input.location());
    }

    private static void describe(Surface surface, Terminal terminal) {
        terminal.note(surface.repairs().isEmpty() ? "The surface needs no repair." : "Repairs:");
        surface.repairs().forEach(repair -> terminal.note("  " + repair));
        terminal.note("Surface: " + Numbers.rounded(surface.area(), 4) + " mm^2, with "
                + Numbers.counted(surface.openings().size(), "opening") + ".");
        int tag = WallTags.FIRST_RIM;
        for (Opening opening : surface.openings()) {
            terminal.note("  Rim " + tag++ + ": " + Numbers.rounded(opening.diameter(), 3) + " mm across, at "
                    + StatisticsText.point(opening.centre()));
        }
    }
}
