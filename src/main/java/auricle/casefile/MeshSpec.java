package auricle.casefile;

import auricle.input.Place;
import auricle.mesh.Mesh;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.generate.Box;
import auricle.mesh.generate.LeftAtrium;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a case gets its mesh.
 *
 * @param fibres a unit vector that replaces the mesh's own fibres, and with them its sheets
 * @param sheets a unit vector normal to {@code fibres}, and present only with them
 */
public record MeshSpec(Source source, Optional<double[]> fibres, Optional<double[]> sheets, Place place) {
    public sealed interface Source {
        /** The unit is empty if the case leaves it to the format. */
        record File(Path path, OptionalDouble mmPerUnit) implements Source {}

        record GeneratedBox(Box box) implements Source {}

        record GeneratedAtrium(LeftAtrium atrium) implements Source {}
    }

    /** Reads or generates the mesh, and gives it the case's axes. */
    public Mesh load() {
        Mesh mesh = switch (source) {
            case Source.File file -> MeshFiles.read(file.path(), file.mmPerUnit());
            case Source.GeneratedBox(Box box) -> box.mesh();
            case Source.GeneratedAtrium(LeftAtrium atrium) -> atrium.mesh();
        };
        if (fibres.isEmpty()) {
            return mesh;
        }
        return new Mesh(
                mesh.coordinates(),
                mesh.starts(),
                mesh.connectivity(),
                mesh.tags(),
                repeated(fibres.get(), mesh.elementCount()),
                sheets.map(sheet -> repeated(sheet, mesh.elementCount())).orElse(new float[0]));
    }

    /** The node count without loading: from a generator's formula, or a file's header. */
    public long estimatedNodes() {
        return switch (source) {
            case Source.File file -> MeshFiles.nodeCount(file.path());
            case Source.GeneratedBox(Box box) -> box.nodeCount();
            case Source.GeneratedAtrium(LeftAtrium atrium) -> atrium.nodeCount();
        };
    }

    private static float[] repeated(double[] vector, int count) {
        float[] vectors = new float[3 * count];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = (float) vector[i % 3];
        }
        return vectors;
    }
}
