package auricle.mesh.format;

import auricle.input.BadInputException;
import auricle.input.Place;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Reads a CARP mesh, each of whose files may be text or binary. Where there are both, the kind that is named is read. */
final class CarpFiles {
    private static final double MM_PER_UNIT = 1e-3;

    private CarpFiles() {}

    static RawMesh read(BaseName base) {
        Path points = require(base, "pts");
        Path elements = require(base, "elem");
        RawMesh mesh = new RawMesh(elements);
        mesh.setUnit(MM_PER_UNIT);
        mesh.setLidsVary();
        if (isBinary(points)) {
            CarpBinary.points(points, mesh);
        } else {
            CarpText.points(points, mesh);
        }
        if (isBinary(elements)) {
            CarpBinary.elements(elements, mesh);
        } else {
            CarpText.elements(elements, mesh);
        }
        find(base, "lon").ifPresent(mesh::setAxisFile);
        if (!base.isOf(BaseName.CARP) && !isBinary(points) && base.find("bpts").isPresent()) {
            mesh.note("The text files are read. For the binary ones beside them, name the .bpts file.");
        }
        return mesh;
    }

    private static boolean isBinary(Path file) {
        return MeshFiles.extension(file).startsWith("b");
    }

    private static Path require(BaseName base, String extension) {
        return find(base, extension)
                .orElseThrow(() -> new BadInputException(
                        Place.of(base.with(prefersBinary(base) ? "b" + extension : extension)),
                        "no such file",
                        "Keep a CARP mesh's .pts and .elem files in one folder, under one base name."));
    }

    private static Optional<Path> find(BaseName base, String extension) {
        return prefersBinary(base) ? base.find("b" + extension, extension) : base.find(extension, "b" + extension);
    }

    private static boolean prefersBinary(BaseName base) {
        return base.isOf(Set.of("bpts", "belem", "blon"));
    }
}
