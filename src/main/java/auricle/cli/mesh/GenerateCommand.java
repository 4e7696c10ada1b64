package auricle.cli.mesh;

import auricle.casefile.MeshSpec;
import auricle.casefile.NurbsSpec;
import auricle.casefile.read.ShapeReader;
import auricle.cli.common.Terminal;
import auricle.mesh.MeshData;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        footer = {"%nExample:", "  auricle mesh generate atrium atrium.vtu --set spacing=0.5"},
        description = "Writes a built-in shape.")
final class GenerateCommand implements Runnable {
    /** A box of tetrahedra has this many for each node, and no other shape has more. */
    private static final double ELEMENTS_PER_NODE = 6;

    private static final double BYTES_PER_ELEMENT = 60;

    @Parameters(index = "0", paramLabel = "SHAPE", description = "box, strip, atrium, ventricle or nurbs.")
    private String shape = "";

    @Mixin
    private MeshOutput output = new MeshOutput();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A key of the shape's table in a case, or fibres or sheets, as in --set 'size=[20,7,3]'"
                    + " --set spacing=0.2.")
    private List<String> settings = new ArrayList<>();

    @Override
    public void run() {
        MeshSpec spec = ShapeReader.read(shape, settings);
        if (spec.source() instanceof NurbsSpec nurbs && output.isNurbs()) {
            output.writeNurbs(nurbs.patches());
            return;
        }
        output.check();
        MeshOutput.checkSize(ELEMENTS_PER_NODE * (double) spec.estimatedNodes(), BYTES_PER_ELEMENT, "--set spacing");
        try (Terminal terminal = new Terminal()) {
            output.write(MeshData.of(spec.withAxes(spec.source().load().mesh())), terminal);
        }
    }
}
