package auricle.partition;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import auricle.input.BadInputException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetisLibraryTest {
    @Test
    void aChosenLibraryThatIsAbsentIsNotReplacedSilently(@TempDir Path folder) {
        String library = folder.resolve("libmetis.so").toString();
        assertThatThrownBy(() -> MetisLibrary.find(library, folder))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("AURICLE_METIS=" + library + ": cannot be loaded as a METIS 5 library.");
    }
}
