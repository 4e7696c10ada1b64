package auricle.comm.launch;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostListTest {
    @TempDir
    private Path folder;

    @Test
    void readsTheFormsOfOtherLaunchers() throws IOException {
        HostList hosts = read("\uFEFF# rack 1\r\nb:4\r\n\r\n a Slots=2 # small\r\nme@c.lab\r\nme@c.lab\r\n");
        assertThat(hosts.slots()).containsExactly(entry("b", 4), entry("a", 2), entry("me@c.lab", 2));
        assertThat(hosts.distribute(16).slots().values()).containsExactly(8, 4, 4);
        assertThat(hosts.distribute(3).slots()).containsExactly(entry("b", 2), entry("a", 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-oOption", "a:0", "a b", "a;b"})
    void namesALineThatIsNoHost(String line) {
        assertThatThrownBy(() -> read("a\n" + line)).hasMessageContainingAll("line 2", "is not a host");
    }

    @Test
    void refusesAFileWithoutHosts() {
        assertThatThrownBy(() -> read("# none\n")).hasMessageContaining("0 slots");
    }

    private HostList read(String text) throws IOException {
        return HostList.read(Files.writeString(folder.resolve("machines"), text));
    }
}
