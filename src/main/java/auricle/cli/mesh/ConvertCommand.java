package auricle.cli.mesh;

import auricle.cli.common.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "convert",
        footer = {"%nExample:", "  auricle mesh convert heart.msh heart.pts --unit mm"},
        description = "Writes a mesh in another format, with its tags, fibres and fields.")
final class ConvertCommand implements Runnable {
    @Mixin
    private MeshInput input = new MeshInput();

    @Mixin
    private MeshOutput output = new MeshOutput();

    @Override
    public void run() {
        if (output.isNurbs()) {
            output.writeNurbs(input.patches());
            return;
        }
        output.check();
        try (Terminal terminal = new Terminal()) {
            output.write(input.read(terminal), terminal);
        }
    }
}
