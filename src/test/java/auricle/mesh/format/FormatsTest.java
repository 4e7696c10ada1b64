package auricle.mesh.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import auricle.input.BadInputException;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Meshes;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshOptions.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("auricle.mesh.format.Samples#meshes")
    void readsWhatOtherProgramsWrite(String name) {
        MeshData data = Samples.load(Samples.FOLDER.resolve(name));
        Mesh mesh = data.mesh();
        if (name.startsWith("cube")) {
            assertThat(Meshes.measure(mesh, 7)).isCloseTo(1, within(1e-12));
        } else if (name.contains("bare")) {
            assertThat(mesh.nodeCount()).isEqualTo(6);
            assertThat(Meshes.measure(mesh, 0)).isCloseTo(2, within(1e-12));
        } else {
            double[] measures = name.startsWith("solid") ? new double[] {1, 1, 1.0 / 3, 1.0 / 6} : new double[] {1, 1};
            for (int tag = 1; tag <= measures.length; tag++) {
                assertThat(Meshes.measure(mesh, tag)).isCloseTo(measures[tag - 1], within(1e-12));
            }
            if (!name.contains("tags")) {
                assertFields(data);
            }
        }
    }

    @Test
    void splitElementsAgreeOnTheirFaces() {
        Mesh mesh = Samples.load(Samples.FOLDER.resolve("solid-xml.xdmf")).mesh();
        // Eight squares and a half outside, the pyramid's four sides, and three sides of the tetrahedron.
        assertThat(outerArea(mesh)).isCloseTo(8.5 + Math.sqrt(5) + 1 + Math.sqrt(3) / 2, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mesh.vtu", "mesh.xdmf", "mesh.pts"})
    void readsWhatItWrites(String name) {
        MeshData data = Samples.load(Samples.FOLDER.resolve("solid-xml.xdmf"));
        MeshWriter.write(folder.resolve(name), data);
        Mesh again = MeshFiles.read(folder.resolve(name), OptionalDouble.empty());
        assertThat(again.coordinates()).containsExactly(data.mesh().coordinates(), within(1e-12));
        assertThat(again.connectivity()).isEqualTo(data.mesh().connectivity());
        assertThat(again.tags()).isEqualTo(data.mesh().tags());
        assertThat(again.fibres()).containsExactly(data.mesh().fibres(), within(1e-6f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solid-42-ascii.vtk",
                "solid-ascii-none.vtu",
                "sheet-binary-lzma.vtp",
                "solid-xml.xdmf",
                "cube-22-text.msh",
                "cube-41-text-parts.msh",
                "sheet-bare-text.stl",
                "sheet-bare-text.ply",
                "sheet-bare.obj"
            })
    void textIsReadHoweverItWasSaved(String name) throws IOException {
        Mesh clean = Samples.load(Samples.FOLDER.resolve(name)).mesh();
        String text = Files.readString(Samples.FOLDER.resolve(name));
        for (byte[] saved : List.of(
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.replace("\n", " \t\n\n").getBytes(UTF_8))) {
            Path file = Files.write(folder.resolve("Vorhof é " + name.toUpperCase(Locale.ROOT)), saved);
            assertThat(Samples.load(file).mesh()).usingRecursiveComparison().isEqualTo(clean);
        }
    }

    /** Whatever else it does, a reader must not fail with anything but bad input. */
    @ParameterizedTest
    @MethodSource("auricle.mesh.format.Samples#meshes")
    void damageIsReadOrRefused(String name) throws IOException {
        Samples.copyTo(folder);
        Path damaged = folder.resolve(name.replace("hdf.xdmf", "hdf.h5"));
        byte[] whole = Files.readAllBytes(damaged);
        var random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("mutations", 40); trial++) {
            byte[] bytes = trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
            for (int k = 0; k < trial % 4; k++) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? "0129-e. \n".charAt(random.nextInt(9)) : random.nextInt());
            }
            Files.write(damaged, bytes);
            try {
                Samples.load(folder.resolve(name));
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining(folder.toString());
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solid-42-ascii.vtk      | POINTS 14             | POINTS 2000000000             | ends too soon
            solid-binary-lzma.vtu   | NumberOfPoints="14"   | NumberOfPoints="4000000000"   | should take
            solid-xml.xdmf          | Dimensions="14 3"     | Dimensions="4000000000 3"     | ends too soon
            solid-hdf.xdmf          | solid-hdf.h5:/data0   | absent.h5:/data0              | no such file
            cube-22-text.msh        | 2.2 0 8               | 3.0 0 8                       | Save it as version 4.1
            sheet-bare-text.ply     | element vertex 6      | element vertex 9000000000     | not a whole number from 0
            sheet-bare.obj          | f 2 5 6               | f 2 5 60                      | there is no vertex 60
            sheet-bare-text.stl     | vertex 0.0 0.0 0.0    | vertex nan 0 0                | not finite
            """)
    void faultsAreNamed(String name, String right, String wrong, String message) throws IOException {
        Samples.copyTo(folder);
        Path file = folder.resolve(name);
        Files.writeString(file, Files.readString(file, ISO_8859_1).replace(right, wrong), ISO_8859_1);
        assertThatThrownBy(() -> Samples.load(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"4 7 6 5, 3 5 4", "4 5 6 7, 4 3 5", "4 7 6 5, 3 4 5"})
    void carpTopFacesAreFoundInAnyProgramsOrder(String cubeTop, String prismTop) throws IOException {
        // Both are sheared by several times their width.
        Files.writeString(folder.resolve("cube.pts"), "8\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n5 2 1\n6 2 1\n6 3 1\n5 3 1\n");
        Files.writeString(folder.resolve("cube.elem"), "1\nHx 0 1 2 3 " + cubeTop + " 1\n");
        Files.writeString(folder.resolve("prism.pts"), "6\n0 0 0\n1 0 0\n0 1 0\n5 2 1\n6 2 1\n5 3 1\n");
        Files.writeString(folder.resolve("prism.elem"), "1\nPr 0 1 2 " + prismTop + " 1\n");
        assertThat(Meshes.measure(MeshFiles.read(folder.resolve("cube"), OptionalDouble.of(1)), 1))
                .isCloseTo(1, within(1e-12));
        assertThat(Meshes.measure(MeshFiles.read(folder.resolve("prism"), OptionalDouble.of(1)), 1))
                .isCloseTo(0.5, within(1e-12));
    }

    /** The codes of a triangle and of a quadrilateral differ between openCARP and one meshtool. */
    @ParameterizedTest
    @CsvSource({"0, 6, 5", "1, 5, 4"})
    void binaryCarpIsReadInEitherOrderAndNumbering(int bigEndian, int triangle, int quad) throws IOException {
        ByteBuffer points = carp("5", bigEndian);
        DoubleStream.of(0, 0, 0, 1e3, 0, 0, 1e3, 1e3, 0, 0, 1e3, 0, 2e3, 0, 0).forEach(x -> points.putFloat((float) x));
        ByteBuffer elements = carp("2", bigEndian);
        IntStream.of(quad, 0, 1, 2, 3, 11, triangle, 1, 4, 2, 12).forEach(elements::putInt);
        ByteBuffer fibres = carp("1 2", bigEndian);
        DoubleStream.of(1, 0, 0, 0, 1, 0).forEach(x -> fibres.putFloat((float) x));
        for (var file :
                Map.of("m.bpts", points, "m.belem", elements, "m.blon", fibres).entrySet()) {
            Files.write(
                    folder.resolve(file.getKey()),
                    Arrays.copyOf(file.getValue().array(), file.getValue().position()));
        }
        Mesh mesh = MeshFiles.read(folder.resolve("m"), OptionalDouble.empty());
        assertThat(Meshes.measure(mesh, 11)).isCloseTo(1, within(1e-12));
        assertThat(Meshes.measure(mesh, 12)).isCloseTo(0.5, within(1e-12));
        assertThat(mesh.fibres()).containsExactly(1, 0, 0, 1, 0, 0, 0, 1, 0);
    }

    @Test
    void tagsAndFibresComeFromOtherFilesByElementOrByNode() throws IOException {
        Path sheet = Samples.FOLDER.resolve("sheet-bare.obj");
        Origin other = Origin.ofFile(Samples.FOLDER.resolve("sheet-ascii-none.vtp"));
        Mesh byElement = MeshFiles.load(
                        sheet, MeshOptions.ASSUMING_MM.withTags(other).withFibres(other))
                .mesh();
        assertThat(byElement.tags()).containsExactly(1, 1, 2, 2);
        assertThat(byElement.fibre(3).y()).isCloseTo(2 / Math.sqrt(5), within(1e-6));

        // Opposite vectors are one fibre, and do not cancel.
        Path fibres = Files.writeString(folder.resolve("fibres.txt"), "0 1 0\n0 -1 0\n".repeat(3));
        Path tags = Files.writeString(folder.resolve("tags.txt"), "5\n5\n5\n5\n9\n9\n");
        Mesh byNode = MeshFiles.load(
                        sheet,
                        MeshOptions.ASSUMING_MM.withTags(Origin.ofFile(tags)).withFibres(Origin.ofFile(fibres)))
                .mesh();
        assertThat(byNode.tags()).containsExactly(5, 5, 9, 5);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(e -> Math.abs(byNode.fibre(e).y())))
                .containsOnly(1.0);
    }

    @Test
    void laterXdmfGridsAddTheirArraysAsInFenics() throws IOException {
        String cells = "<Topology TopologyType='Triangle'><DataItem Reference='XML'>/Xdmf/Domain/DataItem[@Name=\"c\"]"
                + "</DataItem></Topology>";
        Path file = Files.writeString(folder.resolve("mesh.xdmf"), """
                <Xdmf xmlns:xi="https://www.w3.org/2001/XInclude"><Domain>
                <DataItem Name="c" Dimensions="2 3">0 1 2 0 2 3</DataItem>
                <Grid Name="mesh">%1$s<Geometry GeometryType="X_Y">
                  <DataItem Dimensions="4">0 2 2 0</DataItem><DataItem Dimensions="4">0 0 1 1</DataItem></Geometry></Grid>
                <Grid Name="cell_tags"><xi:include xpointer="xpointer(/Xdmf/Domain/Grid/Geometry)"/>%1$s
                  <Attribute Name="cell_tags" Center="Cell"><DataItem Dimensions="2 1">3 4</DataItem></Attribute></Grid>
                <Grid Name="facets"><Topology TopologyType="PolyLine"><DataItem Dimensions="1 2">0 1</DataItem></Topology>
                </Grid></Domain></Xdmf>
                """.formatted(cells));
        MeshData data = Samples.load(file);
        assertThat(Meshes.measure(data.mesh(), 4)).isEqualTo(1);
        assertThat(data.notes()).anyMatch(note -> note.contains("facets") && note.contains("left out"));
    }

    private static ByteBuffer carp(String counts, int bigEndian) {
        return ByteBuffer.allocate(2048)
                .order(bigEndian == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .put((counts + " " + bigEndian + " 666").getBytes(UTF_8))
                .position(1024);
    }

    private static void assertFields(MeshData data) {
        Mesh mesh = data.mesh();
        for (int element = 0; element < mesh.elementCount(); element++) {
            assertThat(mesh.fibre(element)
                            .minus(new Vector3(1, mesh.tags()[element], 0).unit())
                            .length())
                    .isLessThan(1e-6);
        }
        for (int node = 0; node < mesh.nodeCount(); node++) {
            assertThat((double) data.nodeFields().get("height").values()[node])
                    .isEqualTo(mesh.point(node).dot(new Vector3(1, 2, 3)));
        }
    }

    private static double outerArea(Mesh mesh) {
        return Meshes.sides(mesh).entrySet().stream()
                .filter(side -> side.getValue() == 1)
                .map(side -> side.getKey().stream().map(mesh::point).toList())
                .mapToDouble(p ->
                        p.get(1).minus(p.get(0)).cross(p.get(2).minus(p.get(0))).length() / 2)
                .sum();
    }
}
