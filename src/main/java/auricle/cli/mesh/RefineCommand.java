package auricle.cli.mesh;

import auricle.cli.common.Terminal;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.MeshData;
import auricle.mesh.generate.LongestEdgeBisection;
import auricle.mesh.statistics.MeshStatistics;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "refine",
        footer = {"%nExample:", "  auricle mesh refine coarse.vtu fine.vtu --edge 0.4"},
        description = "Bisects the elements of a mesh until no edge is longer than a given length.")
final class RefineCommand implements Runnable {
    private static final double BYTES_PER_ELEMENT = 130;

    @Mixin
    private MeshInput input = new MeshInput();

    @Mixin
    private MeshOutput output = new MeshOutput();

    @Option(
            names = "--edge",
            required = true,
            paramLabel = "LENGTH",
            description = "The longest edge, in mm or with its unit. The mean comes to about two thirds of it.")
    private String edge = "";

    @Option(
            names = "--keep",
            split = ",",
            paramLabel = "TAG",
            description = "Tags, such as a blood pool's 1000, that are cut only as far as they must be to conform.")
    private Set<Integer> kept = new HashSet<>();

    @Override
    public void run() {
        double maxEdge = Lengths.positive("--edge", edge);
        output.check();
        try (Terminal terminal = new Terminal()) {
            MeshData coarse = input.read(terminal);
            for (int tag : kept) {
                if (Arrays.stream(coarse.mesh().tags()).noneMatch(other -> other == tag)) {
                    throw new BadInputException(
                            SourceLocation.of("--keep"), "the mesh has no tag " + tag, "See its tags with mesh info.");
                }
            }
            MeshOutput.checkSize(
                    LongestEdgeBisection.elementCount(coarse.mesh(), maxEdge, kept::contains),
                    BYTES_PER_ELEMENT,
                    "--edge " + edge);
            MeshData fine = LongestEdgeBisection.refine(coarse, maxEdge, kept::contains);
            if (fine.mesh().elementCount() == coarse.mesh().elementCount()) {
                terminal.warn("no edge to be refined is longer than " + Numbers.brief(maxEdge)
                        + " mm, so the mesh stays as it is.");
            }
            terminal.note(StatisticsText.shape(MeshStatistics.of(fine.mesh())));
            output.write(fine, terminal);
        }
    }
}
