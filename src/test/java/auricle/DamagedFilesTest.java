package auricle;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded property tests over every reader. */
class DamagedFilesTest {
    private static final int ROUNDS = 250;
    private static final List<String> WORDS = List.of(
            "",
            "0",
            "-1",
            "1",
            "3",
            "nan",
            "inf",
            "1e308",
            "1e-320",
            "2147483647",
            "4000000000",
            "-2147483648",
            "1,5",
            "\"",
            "[",
            "x");

    @TempDir
    Path folder;

    @Test
    void aDamagedFileIsReadOrRefusedAsBadInput() throws IOException {
        Random random = new Random(1);
        for (Path file : Readers.samples(folder)) {
            assertThat(Readers.accepts(file)).as(file.toString()).isTrue();
            String whole = Files.readString(file, StandardCharsets.ISO_8859_1);
            List<MatchResult> words =
                    Pattern.compile("[-\\w.]+").matcher(whole).results().toList();
            int refused = 0;
            for (int round = 0; round < ROUNDS; round++) {
                MatchResult word = words.get(random.nextInt(words.size()));
                String rest = switch (round % 5) {
                    case 0 -> "";
                    case 1 -> (char) random.nextInt(256) + whole.substring(word.start() + 1);
                    case 2 ->
                        whole.substring(words.get(random.nextInt(words.size())).start());
                    default -> WORDS.get(random.nextInt(WORDS.size())) + whole.substring(word.end());
                };
                String damaged = whole.substring(0, word.start()) + rest;
                Files.writeString(file, damaged, StandardCharsets.ISO_8859_1);
                try {
                    refused += Readers.accepts(file) ? 0 : 1;
                } catch (RuntimeException failure) {
                    throw new AssertionError(file.getFileName() + " as\n" + damaged, failure);
                }
            }
            assertThat(refused).as(file.toString()).isGreaterThan(ROUNDS / 5);
            Files.writeString(file, whole, StandardCharsets.ISO_8859_1);
        }
    }

    @Test
    void aTextFileIsReadHoweverItIsSaved() throws IOException {
        Path awkward = Files.createDirectory(folder.resolve("Données du cœur"));
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            for (Path file : Readers.samples(awkward)) {
                if (!file.toString().matches(".*\\.(vtu|xdmf)")) {
                    String text = "\uFEFF" + Files.readString(file).replace("\n", "\r\n");
                    for (Charset charset :
                            List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
                        assertThat(Readers.accepts(Files.writeString(file, text, charset)))
                                .as(file + " in " + charset)
                                .isTrue();
                    }
                }
            }
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void absurdClaimsAreRefusedUnderASmallHeap() throws IOException {
        Readers.samples(folder);
        Map<String, String> claims = Map.of(
                "a.pts",
                "2000000000\n0 0 0\n",
                "m.ply",
                Files.readString(folder.resolve("m.ply")).replace("vertex 3", "vertex 2000000000"),
                "n.vtk",
                Files.readString(folder.resolve("n.vtk")).replace("POINTS 3", "POINTS 90000000"),
                "o.msh",
                Files.readString(folder.resolve("o.msh")).replace("$Nodes\n3", "$Nodes\n90000000"),
                "h.txt",
                "2 3\n1 1\n900000 900000\n",
                "i.json",
                "{\"a\":" + "[".repeat(200_000),
                "b.vtu",
                "<VTKFile>" + "<a>".repeat(200_000),
                "r.cellml",
                "<!DOCTYPE m [<!ENTITY a \"aaaaaaaaaa\"><!ENTITY b \"&a;&a;&a;&a;&a;\">]><model>"
                        + "<a>&b;".repeat(200_000),
                "e.toml",
                "a = " + "[".repeat(200_000),
                "f.cell",
                "voltage V = 0\npeak = 1\ncurrent = " + "(".repeat(200_000));
        List<String> files = new ArrayList<>();
        for (Map.Entry<String, String> claim : claims.entrySet()) {
            files.add(Files.writeString(folder.resolve(claim.getKey()), claim.getValue())
                    .toString());
        }
        files.add(Files.writeString(folder.resolve("honest.vtu"), bomb(40_000_000, 40))
                .toString());
        files.add(Files.writeString(folder.resolve("lying.vtu"), bomb(3, 1)).toString());
        ProcessBuilder small = Program.command(DamagedFilesTest.class, files.toArray(String[]::new));
        small.command().add(1, "-Xmx512m");
        assertThat(Program.run(small).stdout()).isEqualTo("0 accepted\n");
    }

    /** Each block of its points unpacks to 24 MB, whatever the header says. */
    private static String bomb(int points, int blocks) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zlib = new DeflaterOutputStream(packed)) {
            zlib.write(new byte[24_000_000]);
        }
        ByteBuffer header = ByteBuffer.allocate(4 * (3 + blocks)).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(blocks).putInt(24 * (points / blocks)).putInt(0);
        ByteBuffer data = ByteBuffer.allocate(blocks * packed.size());
        for (int block = 0; block < blocks; block++) {
            header.putInt(packed.size());
            data.put(packed.toByteArray());
        }
        Base64.Encoder base64 = Base64.getEncoder();
        return """
                <VTKFile type="UnstructuredGrid" compressor="vtkZLibDataCompressor"><UnstructuredGrid>
                <Piece NumberOfPoints="%d" NumberOfCells="1"><Points>
                <DataArray type="Float64" NumberOfComponents="3" format="binary">%s%s</DataArray></Points><Cells>
                <DataArray type="Int32" Name="connectivity">0 1 2</DataArray>
                <DataArray type="Int32" Name="offsets">3</DataArray><DataArray type="UInt8" Name="types">5</DataArray>
                </Cells></Piece></UnstructuredGrid></VTKFile>
                """.formatted(points, base64.encodeToString(header.array()), base64.encodeToString(data.array()));
    }

    public static void main(String[] files) {
        System.out.println(
                Stream.of(files).map(Path::of).filter(Readers::accepts).count() + " accepted");
    }
}
