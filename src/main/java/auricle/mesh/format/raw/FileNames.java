package auricle.mesh.format.raw;

import java.nio.file.Path;
import java.util.Locale;

/** Takes the extension from a file's name. */
public final class FileNames {
    private FileNames() {}

    /** Returns the extension in lower case, without the dot. It is empty if the name has none. */
    public static String extension(Path path) {
        return extensionAsTyped(path).toLowerCase(Locale.ROOT);
    }

    public static String extensionAsTyped(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }
}
