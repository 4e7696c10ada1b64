package auricle.mesh.nurbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.Lengthy;
import auricle.cli.Program;
import auricle.input.BadInputException;
import auricle.mesh.format.MeshOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NurbsFilesTest {
    /** Each is a quarter of a cylinder of radius 2 and length 3. */
    private static final String GEOPDES = """
            # nurbs mesh v.2.1
             2 3 1 0 2
            PATCH 1
               2   1
               3   2
            0 0 0 1 1 1
            0 0 1 1
            2 1.41421356237 0 2 1.41421356237 0
            0 1.41421356237 2 0 1.41421356237 2
            0 0 0 3 2.12132034356 3
            1 0.70710678119 1 1 0.70710678119 1
            SUBDOMAIN 1
            1
            """;

    private static final String GEOMDL = """
            {"shape": {"type": "surface", "count": 1, "data": [{"type": "spline", "rational": true, "dimension": 3,
            "degree_u": 2, "degree_v": 1, "knotvector_u": [0, 0, 0, 1, 1, 1], "knotvector_v": [0, 0, 1, 1],
            "size_u": 3, "size_v": 2, "delta": [0.05, 0.05], "control_points": {
            "points": [[2, 0, 0], [2, 0, 3], [2, 2, 0], [2, 2, 3], [0, 2, 0], [0, 2, 3]],
            "weights": [1, 1, 0.70710678119, 0.70710678119, 1, 1]}}]}}
            """;

    private static final String OWN = """
            auricle-nurbs 1
            patch 1
            u 2 open 0 0 0 1 1 1
            v 1 open 0 0 1 1
            2 0 0 1
            2 2 0 0.70710678119
            0 2 0 1
            2 0 3 1
            2 2 3 0.70710678119
            0 2 3 1
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {GEOPDES, GEOMDL, OWN})
    void everyFormatGivesTheSameSurfaceHoweverItIsSaved(String text) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            List<Patch> patches =
                    read(("\uFEFF\n" + text).replace("\n", "\r\n\r\n").getBytes(charset));
            assertThat(PatchTest.area(PatchTest.surface(patches, 3, 0.2))).isCloseTo(3 * Math.PI, within(1e-9));
        }
    }

    @Test
    void aPlanarGeoPdesFileOfTheOldVersionHasSubdomains() throws IOException {
        String square = "PATCH\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 %1$d 0 %1$d\n0 0 1 1\n1 1 1 1\n";
        String text = "2 2 1 2\n" + square.formatted(1) + square.formatted(-2)
                + "INTERFACE 1\n1 1\n2 1\n1\nSUBDOMAIN 1\n2\nSUBDOMAIN 2\n1\n";
        List<Patch> patches = read(text.getBytes(StandardCharsets.UTF_8));
        assertThat(patches).extracting(Patch::tag).containsExactly(2, 1);
        assertThat(PatchTest.area(PatchTest.surface(patches, 2, 0))).isCloseTo(3, within(1e-12));
    }

    /** A sphere, 16 π; a torus, 12 π²; and two patches of a cylinder, 6 π. */
    @Lengthy
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nrbrevolve(nrbcirc(2, [0 0 0], -pi/2, pi/2), [0 0 0], [0 1 0]) | 50.26548245744
            nrbrevolve(nrbcirc(1, [3 0 0]), [0 0 0], [0 1 0])              | 118.43525281307
            [nrbcylind(3, 2, [0 0 0], 0, pi/2), nrbcylind(3, 2, [0 0 0], pi/2, pi)] | 18.84955592154
            """)
    void whatOctavesToolboxExportsHasItsExactArea(String surface, double area) throws IOException {
        assumeTrue(Files.exists(Path.of("/usr/bin/octave-cli")), "Octave is absent");
        Path file = folder.resolve("exported.txt");
        String script = "pkg load nurbs; nrbexport(" + surface + ", '" + file + "')";
        Program octave = Program.run(new ProcessBuilder("/usr/bin/octave-cli", "--no-history", "--eval", script));
        assertThat(octave.status()).as(octave.stderr()).isZero();
        assertThat(PatchTest.area(PatchTest.surface(read(Files.readAllBytes(file)), 3, 0.3)))
                .isCloseTo(area, within(1e-9));
    }

    @Test
    void aPeriodicSurfaceIsWrittenAndReadAgain() throws IOException {
        Patch sphere = Quadrics.sphere(2).divided(3, 2);
        Patch again = read(NurbsText.write(List.of(sphere)).getBytes(StandardCharsets.UTF_8))
                .getFirst();
        assertThat(again.u().period()).isEqualTo(4);
        assertThat(again.points()).containsExactly(sphere.points(), within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 | nurbs 1        | nurbs 2                | newer than
            0 | 0 0 0 1 1 1    | 0 0 1 0 1 1            | line 3: the knots are not in ascending order
            0 | open 0 0 1 1   | open 0 0 .5 .5 1 1     | the surface is discontinuous
            0 | 0 2 3 1        | 0 2 3 -1               | weight that is not positive
            0 | 0 2 3 1        | 0 2 3,5 1              | line 10: "3,5" is not a number
            0 | 0 2 3 1        | ''                     | ends where 4 are expected
            1 | 3   2          | 3   2000000000         | cannot be 2000000000
            1 | 2 3 1 0 2      | 3 3 1 0 2              | holds curves or volumes
            2 | "size_u": 3    | "size_u": 4            | size + degree + 1 knots
            2 | "size_u": 3    | "size_u": [            | is not the JSON
            2 | "surface"      | "curve"                | no shape of the type
            2 | [2, 0, 0],     | null,                  | does not have 6 control points
            """)
    void faultsAreNamed(int format, String from, String to, String message) {
        byte[] bytes =
                List.of(OWN, GEOPDES, GEOMDL).get(format).replace(from, to).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private List<Patch> read(byte[] bytes) throws IOException {
        return NurbsFiles.read(Files.write(folder.resolve("surface.txt"), bytes), MeshOptions.ASSUMING_MM);
    }
}
