package auricle.casefile.read;

import auricle.casefile.MeshSpec;
import auricle.casefile.tree.Node;
import auricle.casefile.tree.Setting;
import auricle.casefile.tree.Table;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads a built-in shape from the command line, as the [mesh] table of a case would give it. */
public final class ShapeReader {
    /** These keys belong to the [mesh] table, and not to the shape's table. */
    private static final List<String> AXES = List.of("fibres", "sheets");

    private ShapeReader() {}

    /** Each setting is the KEY=VALUE of one of the shape's keys, or of an axis. */
    public static MeshSpec read(String name, List<String> settings) {
        String key = name.toLowerCase(Locale.ROOT);
        var origin = new Node.Origin(SourceLocation.of("mesh generate " + name), true);
        if (key.equals("file")) {
            throw new BadInputException(origin.location(), "a file is no built-in shape", "Use mesh convert.");
        }
        var mesh = new Node.Entries(origin);
        var shape = new Node.Entries(origin);
        mesh.entries().put(key, shape);
        for (String text : settings) {
            Setting setting = Setting.parse(text);
            setting.applyTo(AXES.contains(setting.steps().getFirst()) ? mesh : shape);
        }
        return new Table("mesh", mesh, Path.of("")).readWith(table -> MeshReader.mesh(table, new Combinations()));
    }
}
