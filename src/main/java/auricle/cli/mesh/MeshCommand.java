package auricle.cli.mesh;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "mesh",
        footer = {"%nExample:", "  auricle mesh info heart.vtu"},
        description = "Describes, converts and makes meshes.",
        subcommands = {
            InfoCommand.class,
            ConvertCommand.class,
            GenerateCommand.class,
            RefineCommand.class,
            WallCommand.class,
            FibresCommand.class
        })
public final class MeshCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        throw new ParameterException(
                spec.commandLine(),
                "mesh needs one of " + String.join(", ", spec.subcommands().keySet()));
    }
}
