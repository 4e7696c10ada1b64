package auricle.mesh.format.raw;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The path without extension that the files of a mesh share, in a format that has several.
 *
 * @param named the path as the user gave it: one of the files, or the base name itself
 */
public record BaseName(Path named, String base) {
    public static final Set<String> CARP = Set.of("pts", "elem", "lon", "bpts", "belem", "blon");
    public static final Set<String> TETGEN = Set.of("node", "ele", "face", "edge", "axi", "ortho");

    public static BaseName of(Path path) {
        String text = path.toString();
        String extension = FileNames.extension(path);
        if (CARP.contains(extension) || TETGEN.contains(extension)) {
            if (!Files.exists(path)) {
                throw new BadInputException(SourceLocation.of(path), "no such file", "Check the path.");
            }
            return new BaseName(path, text.substring(0, text.lastIndexOf('.')));
        }
        // A bare dot is where the shell's completion of a base name stops.
        return new BaseName(path, text.endsWith(".") ? text.substring(0, text.length() - 1) : text);
    }

    /** Returns whether the user named a file with one of these extensions. */
    public boolean isOf(Set<String> extensions) {
        return !base.equals(named.toString()) && extensions.contains(FileNames.extension(named));
    }

    public String with(String extension) {
        return base + "." + extension;
    }

    /** Finds the first of these extensions for which a file exists. */
    public Optional<Path> find(String... extensions) {
        return Stream.of(extensions).flatMap(this::spellings).findFirst();
    }

    private Stream<Path> spellings(String extension) {
        if (named.toString().equalsIgnoreCase(with(extension))) {
            return Stream.of(named);
        }
        // A broken link is found too, so that it is reported and not taken for a mesh without fibres.
        return Stream.of(with(extension), with(extension.toUpperCase(Locale.ROOT)))
                .map(Path::of)
                .filter(file -> Files.exists(file) || Files.isSymbolicLink(file));
    }
}
