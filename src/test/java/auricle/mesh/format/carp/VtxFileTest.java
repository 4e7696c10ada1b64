package auricle.mesh.format.carp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In this class's texts, a slash ends a line. */
class VtxFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"3/extra/9/4/7/", "\uFEFF4\r/INTRA\r/\r/9/4/7/4", "3/4/7/9", "4/7/9", "# ring/3/extra/4.0/7/9"})
    void theHeaderMayBeWholeOrPartOrAbsent(String text) throws IOException {
        assertThat(VtxFile.read(write(text))).containsExactly(4, 7, 9);
    }

    @Test
    void theExtensionMayBeLeftOut() throws IOException {
        write("1/extra/5");
        assertThat(VtxFile.read(folder.resolve("s"))).containsExactly(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /             | : is empty.
            3/extra/4/7   | : announces 3 nodes, but lists 2. Start the file with the number of nodes
            9/4/7         | : announces 9 nodes, but lists 2.
            1/extra/-4    | , line 3: expected one whole number from 0 up, found '-4'.
            2/extra/4 7   | , line 3: expected one whole number from 0 up, found '4 7'.
            1/outer/4     | , line 2: expected one whole number from 0 up, found 'outer'.
            """)
    void aBadListGivesItsPlaceAndCause(String text, String message) throws IOException {
        Path file = write(text);
        assertThatThrownBy(() -> VtxFile.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + message);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("s.vtx"), text.replace('/', '\n'));
    }
}
