package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of a CARP text mesh, which share a base name. */
record CarpFiles(Path points, Path elements, Optional<Path> fibres) {
    /** A bare dot is where the shell's completion of a base name stops. */
    private static final Pattern ENDING = Pattern.compile("\\.(pts|elem|lon|)$", Pattern.CASE_INSENSITIVE);

    /** The mesh that has this file or base name, if the path is of that kind. */
    static Optional<CarpFiles> named(Path path) {
        Matcher ending = ENDING.matcher(path.toString());
        boolean hasEnding = ending.find();
        String base = hasEnding ? path.toString().substring(0, ending.start()) : path.toString();
        if (hasEnding && !ending.group(1).isEmpty() && !Files.exists(path)) {
            throw new BadInputException(Place.of(path), "no such file", "Check the path.");
        }
        if (!hasEnding
                && Stream.of("pts", "elem")
                        .allMatch(extension -> find(path, base, extension).isEmpty())) {
            return Optional.empty();
        }
        return Optional.of(
                new CarpFiles(require(path, base, "pts"), require(path, base, "elem"), find(path, base, "lon")));
    }

    private static Path require(Path named, String base, String extension) {
        return find(named, base, extension)
                .orElseThrow(() -> new BadInputException(
                        Place.of(base + "." + extension),
                        "no such file",
                        "Keep a CARP mesh's .pts and .elem files in one folder, under one base name."));
    }

    private static Optional<Path> find(Path named, String base, String extension) {
        String name = base + "." + extension;
        if (named.toString().equalsIgnoreCase(name)) {
            return Optional.of(named);
        }
        // A broken link is found too, so that it is reported and not taken for a mesh without fibres.
        return Stream.of(name, base + "." + extension.toUpperCase(Locale.ROOT))
                .map(Path::of)
                .filter(file -> Files.exists(file) || Files.isSymbolicLink(file))
                .findFirst();
    }
}
