package auricle.mesh.format;

import auricle.cli.Program;
import auricle.mesh.MeshData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that write_samples.py made with other programs. */
final class Samples {
    static final Path FOLDER = Program.HOME.resolve("src/test/resources/auricle/mesh/format/samples");

    private Samples() {}

    static List<String> meshes() throws IOException {
        return all().stream().filter(name -> !name.matches(".*\\.(bin|h5|ele)")).toList();
    }

    static List<String> all() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    static void copyTo(Path folder) throws IOException {
        for (String name : all()) {
            Files.copy(FOLDER.resolve(name), folder.resolve(name));
        }
    }

    static MeshData load(Path file) {
        return MeshFiles.load(file, MeshOptions.ASSUMING_MM);
    }
}
