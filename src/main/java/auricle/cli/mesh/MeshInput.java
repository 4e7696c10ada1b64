package auricle.cli.mesh;

import auricle.casefile.NurbsSpec;
import auricle.cli.common.Terminal;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.MeshData;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.format.MeshOptions;
import auricle.mesh.format.MeshOptions.Origin;
import auricle.mesh.nurbs.NurbsFiles;
import auricle.mesh.nurbs.Patch;
import auricle.mesh.statistics.UnitCheck;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A picocli mixin for the mesh that a command reads. */
final class MeshInput {
    @Parameters(index = "0", paramLabel = "FILE", description = "The mesh, in any format that a case can name.")
    private Path file = Path.of("");

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "Its unit, such as um, cm or '0.4 mm'. Default: the file's own, um for CARP, or else mm.")
    private @Nullable String unit;

    @Option(names = "--tags", paramLabel = "FIELD", description = "The field that holds its tags.")
    private @Nullable String tagField;

    @Option(names = "--tags-file", paramLabel = "FILE", description = "Another file that holds its tags.")
    private @Nullable Path tagFile;

    @Option(names = "--fibres", paramLabel = "FIELD", description = "The field that holds its fibres.")
    private @Nullable String fibreField;

    @Option(names = "--fibres-file", paramLabel = "FILE", description = "Another file that holds its fibres.")
    private @Nullable Path fibreFile;

    /** Describes a second mesh, which other options name. */
    static MeshInput of(Path file, @Nullable String unit, @Nullable String tagField, @Nullable String fibreField) {
        MeshInput input = new MeshInput();
        input.file = file;
        input.unit = unit;
        input.tagField = tagField;
        input.fibreField = fibreField;
        return input;
    }

    SourceLocation location() {
        return SourceLocation.of(file);
    }

    /** Reads the mesh, shows the reader's notes, and warns of an implausible unit. */
    MeshData read(Terminal terminal) {
        if (MeshFiles.isPartitioned(file)) {
            throw new BadInputException(
                    location(),
                    "is read only by run and check, as a partitioned mesh",
                    "Name the mesh that it was made from, or the .xdmf file that goes with it.");
        }
        MeshData data = NurbsFiles.isOne(file)
                ? new NurbsSpec(this::patches, 2, 0, Optional.empty(), false, location()).load()
                : MeshFiles.load(file, options());
        data.notes().forEach(terminal::note);
        UnitCheck.warning(data).ifPresent(doubt -> terminal.warn(location() + ": " + doubt));
        return data;
    }

    List<Patch> patches() {
        return NurbsFiles.read(file, options());
    }

    private MeshOptions options() {
        return MeshOptions.ASSUMING_MM
                .withUnit(unit == null ? OptionalDouble.empty() : OptionalDouble.of(Lengths.unit(unit)))
                .withTags(new Origin(Optional.ofNullable(tagFile), Optional.ofNullable(tagField)))
                .withFibres(new Origin(Optional.ofNullable(fibreFile), Optional.ofNullable(fibreField)));
    }
}
