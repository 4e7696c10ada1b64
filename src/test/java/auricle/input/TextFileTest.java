package auricle.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingsMarksAndLineEndsChangeNothing(String charset) throws IOException {
        String text = "3\n\n200 µm 🫀\nlast";
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                Path file = write((mark + text.replace("\n", lineEnd)).getBytes(Charset.forName(charset)));
                assertThat(TextFile.read(file, 100)).isEqualTo(text);
            }
        }
    }

    @Test
    void lineEndsSplitAcrossBuffersCountOnce() throws IOException {
        try (BufferedReader reader = TextFile.open(write("1\r\n".repeat(100_000).getBytes(ISO_8859_1)))) {
            assertThat(reader.lines().count()).isEqualTo(100_000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1", "1\n", "12\n"})
    void filesShorterThanAMarkAreRead(String text) throws IOException {
        assertThat(TextFile.read(write(text.getBytes(ISO_8859_1)), 100)).isEqualTo(text);
    }

    @Test
    void legacyBytesAreHarmlessInCommentsOnly() throws IOException {
        assertThat(TextFile.read(write("1 # µ\n2".getBytes(ISO_8859_1)), 100)).isEqualTo("1 # \uFFFD\n2");
        assertRefused(write("# é\r\n2 µm".getBytes(ISO_8859_1)), ", line 2: has bytes that are not UTF-8");
    }

    @Test
    void whatIsNotATextFileIsRefused() throws IOException {
        assertRefused(folder.resolve("absent"), ": no such file. Check the path.");
        assertRefused(folder, ": is a folder, not a file.");
        assertRefused(write(new byte[] {'P', 'K', 3, 4, 0, 0}), ", line 1: holds binary data, not text.");
        assertRefused(write(new byte[64]), ", line 1: holds binary data, not text.");
    }

    @Test
    void absurdLengthsAreRefused() throws IOException {
        Path file = write(("\n" + "1".repeat(CheckedText.MAX_LINE + 1)).getBytes(ISO_8859_1));
        assertRefused(file, ", line 2: the line is longer than the limit of 16777216 characters.");
        assertThatThrownBy(() -> TextFile.read(file, 10)).hasMessageContaining("longer than the limit of 10 ");
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("a file.txt"), bytes);
    }

    private static void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> TextFile.read(file, Integer.MAX_VALUE))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + message);
    }
}
