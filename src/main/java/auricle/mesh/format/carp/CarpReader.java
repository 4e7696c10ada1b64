package auricle.mesh.format.carp;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.raw.BaseName;
import auricle.mesh.format.raw.FileNames;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.scan.RowScanner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a CARP mesh, each of whose files may be text or binary. If both exist, the named kind is read. */
public final class CarpReader {
    private static final double MM_PER_UNIT = 1e-3;

    private CarpReader() {}

    /** Reads the points of a stand-alone .pts file, in mm. */
    public static List<Vector3> points(Path file) {
        List<Vector3> points = new ArrayList<>();
        try (RowScanner rows = new RowScanner(file)) {
            int count = rows.count("points", Mesh.MAX_NODES);
            for (int k = 0; k < count; k++) {
                rows.nextOf(k, count, "points");
                rows.requireSize(3, 3, "x, y and z", "Give one point a line.");
                points.add(new Vector3(rows.number(0), rows.number(1), rows.number(2)).times(MM_PER_UNIT));
            }
            rows.requireEnd(count, "points");
        }
        return points;
    }

    public static RawMesh read(BaseName base) {
        Path points = require(base, "pts");
        Path elements = require(base, "elem");
        RawMesh mesh = new RawMesh(elements);
        mesh.setUnit(MM_PER_UNIT);
        mesh.setTopFaceOrderVaries();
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
        find(base, "lon").ifPresent(mesh::setFibreFile);
        if (!base.isOf(BaseName.CARP) && !isBinary(points) && base.find("bpts").isPresent()) {
            mesh.note("The text files are read. For the binary ones beside them, name the .bpts file.");
        }
        return mesh;
    }

    private static boolean isBinary(Path file) {
        return FileNames.extension(file).startsWith("b");
    }

    private static Path require(BaseName base, String extension) {
        return find(base, extension)
                .orElseThrow(() -> new BadInputException(
                        SourceLocation.of(base.with(prefersBinary(base) ? "b" + extension : extension)),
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
