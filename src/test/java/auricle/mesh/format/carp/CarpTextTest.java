package auricle.mesh.format.carp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.input.BadInputException;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In this class's texts, a slash ends a line. */
class CarpTextTest {
    private static final Map<String, String> CLEAN = Map.of(
            "pts", "5/0 0 0/1000 0 0/0 2000 0/0 0 3000/-500 0 0/",
            "elem", "3/Tt 0 1 2 3 11/Tr 0 2 4 7/Ln 3 4/",
            "lon", "1/2 0 0/0 -1 0/0 0 0/");

    @TempDir
    Path folder;

    @BeforeEach
    void writeCleanFiles() throws IOException {
        for (var file : CLEAN.entrySet()) {
            write(file.getKey(), file.getValue());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"m", "m.", "m.pts", "m.elem", "m.lon"})
    void anyOfItsNamesGivesTheMesh(String name) {
        assertIsTheCleanMesh(read(name));
        assertThat(MeshFiles.nodeCount(folder.resolve(name))).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-32LE, true", "latin1, false"
    })
    void encodingsAndLineEndsMakeNoDifference(Charset charset, boolean marked) throws IOException {
        for (String end : List.of("\r\n", "\r", " \t\n\n", " # in µm\n")) {
            for (var file : CLEAN.entrySet()) {
                String text = (marked ? "\uFEFF" : "") + file.getValue().replace("/", end);
                Files.writeString(folder.resolve("m." + file.getKey()), text, charset);
            }
            assertIsTheCleanMesh(read("m.pts"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pts  | 5.0/0. .0 +0/1.000000000000000000e+03 0 0/0\t2E3\t0/  0 0 0.3D+04/−500 0 0
            elem | 3/TT 0 1 2 3 11.0/tr 0 2 4 7 roof/ln 3.0 4.000000000000000000e+00 0
            lon  | 1 0 0/0 -1 0/0 0 0
            lon  | 3/1 0 0/0 -1 0/0 0 0
            """)
    void otherProgramsSpellingsMakeNoDifference(String extension, String text) throws IOException {
        write(extension, text);
        assertIsTheCleanMesh(read("m"));
    }

    @Test
    void extensionsMayBeInCapitals() throws IOException {
        for (var file : CLEAN.entrySet()) {
            Files.delete(folder.resolve("m." + file.getKey()));
            write(file.getKey().toUpperCase(Locale.ROOT), file.getValue());
        }
        assertIsTheCleanMesh(read("m.PTS"));
    }

    @Test
    void aUnitReplacesMicrometres() {
        assertThat(MeshFiles.read(folder.resolve("m"), OptionalDouble.of(10)).coordinate(1, 0))
                .isEqualTo(10_000);
    }

    @Test
    void sheetsAreMadeNormalToTheirFibres() throws IOException {
        write("lon", "2/1 0 0 3 0 4/0 1 0 0 2 0/0 0 0 0 0 0");
        assertThat(read("m").sheets()).containsExactly(new float[] {0, 0, 1, 0, 0, 0, 0, 0, 0}, within(1e-7f));
    }

    @Test
    void noFibresAreInvented() throws IOException {
        Files.delete(folder.resolve("m.lon"));
        assertThat(read("m").hasFibres()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pts  | /                      | : is empty. Export or copy the file again.
            pts  | 0 0 0                  | , line 1: expected the number of nodes, found '0 0 0'. Put that number alone
            pts  | 0                      | , line 1: announces 0 nodes.
            pts  | 1e12                   | , line 1: '1e12' nodes are beyond the limit of 100000000.
            pts  | 99999999/0 0 0         | , line 2: the file ends after 1 of the 99999999 nodes that it announces.
            pts  | 1/0 0 0//1 1 1         | , line 4: '1 1 1' follows the 1 nodes that the file announces.
            pts  | 1/0 0                  | , line 2: expected x, y and z, found '0 0'. Give three numbers a line
            pts  | 1/0 nan 0              | , line 2: 'nan' is not a finite number.
            pts  | 1/0 1e999 0            | , line 2: '1e999' is not a finite number.
            pts  | 1/0,5 1,5 2            | , line 2: '0,5 1,5 2' has a comma, semicolon or quotation mark.
            elem | 1/0 1 2 3              | , line 2: '0 1 2 3' does not start with an element type.
            elem | 1/Tt 0 1 2             | , line 2: expected 4 nodes and at most one tag, found 'Tt 0 1 2'.
            elem | 1/Tr 0 1 2 3 1         | , line 2: expected 3 nodes and at most one tag, found 'Tr 0 1 2 3 1'.
            elem | 1/Tr 3 4 5             | , line 2: there is no node 5: the .pts file has nodes 0 to 4. Number the nodes from 0
            elem | 1/Tr 0 1 -1            | , line 2: there is no node -1: the .pts file has nodes 0 to 4. Check that both
            elem | 1/Tr 0 1 2 1.5         | , line 2: '1.5' is not a whole number of 32 bits.
            lon  | 1/1 0 0                | : has 1 fibres, but the mesh has 3 elements. Check that the file is whole
            lon  | 1 0 0/1 0 0/1 0 0/1 0 0/1 0 0 | : has 5 fibres, but the mesh has 3 elements. Give a fibre for each element, not
            lon  | 7/1 0 0                | , line 1: announces 7 directions.
            lon  | 2/1 0 0                | , line 2: expected 6 numbers, found '1 0 0'.
            lon  | 1/1 0 0/NaN NaN NaN    | , line 3: 'NaN' is not a finite number.
            """)
    void aBadFileGivesItsPlaceAndCause(String extension, String text, String message) throws IOException {
        write(extension, text);
        assertRefused("m", "m." + extension + message);
    }

    @Test
    void aNodeBeyondTheLimitIsRefused() throws IOException {
        write("pts", CLEAN.get("pts").replace("2000", "1e13"));
        assertRefused("m", "m.elem: node 2 (from 0) lies beyond the limit of 1000 km.");
    }

    @Test
    void aFileOnOneLineIsRefused() throws IOException {
        write("pts", "30/" + "1 2 3 ".repeat(30));
        assertRefused("m", "m.pts, line 2: the line is beyond the limit of 64 values");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        assertRefused("other", "other: no such file, and no mesh with this base name.");
        assertRefused("other.pts", "other.pts: no such file.");
        Files.createDirectory(folder.resolve("data"));
        assertRefused("data", "data: is a folder, not a mesh.");
        write("docx", "text");
        assertRefused("m.docx", "m.docx: is not in a supported mesh format.");
        Files.delete(folder.resolve("m.elem"));
        assertRefused("m.pts", "m.elem: no such file. Keep a CARP mesh's .pts and .elem files in one folder");
    }

    private static void assertIsTheCleanMesh(Mesh mesh) {
        assertThat(mesh.coordinates()).containsExactly(0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, -0.5, 0, 0);
        assertThat(mesh.starts()).containsExactly(0, 4, 7, 9);
        assertThat(mesh.connectivity()).containsExactly(0, 1, 2, 3, 0, 2, 4, 3, 4);
        assertThat(mesh.tags()).containsExactly(11, 7, 0);
        assertThat(mesh.fibres()).containsExactly(1, 0, 0, 0, -1, 0, 0, 0, 0);
        assertThat(mesh.sheet(0)).isEqualTo(Vector3.ZERO);
    }

    private void assertRefused(String name, String message) {
        assertThatThrownBy(() -> read(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(folder + folder.getFileSystem().getSeparator() + message);
    }

    private Mesh read(String name) {
        return MeshFiles.read(folder.resolve(name), OptionalDouble.empty());
    }

    private void write(String extension, String text) throws IOException {
        Files.writeString(folder.resolve("m." + extension), text.replace('/', '\n'));
    }
}
