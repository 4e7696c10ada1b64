package auricle.casefile.read;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.casefile.tree.Node;
import auricle.casefile.tree.TomlTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's examples must be valid, and its tables must list just the keys that readers ask for in them. */
class KeyReferenceTest {
    @TempDir
    Path folder;

    @Test
    void theManualListsEveryKeyAndNoOther() throws IOException {
        String manual = Files.readString(Path.of("docs/reference/case-file.md"));
        Set<String> asked = new TreeSet<>();
        Files.writeString(folder.resolve("passive.cell"), "voltage V = 0\npeak = 1\ncurrent = V\n");
        for (String field : List.of("enhancement.dat", "likelihood.dat", "activation.dat", "right.obj", "tree.vtu")) {
            Files.writeString(folder.resolve(field), "1\n");
        }
        for (String example : matches("(?s)```toml(.*?)```", manual)) {
            Path file = SampleCases.write(folder, example);
            Node.Entries tree = TomlTree.read(file);
            CaseReader.read(file, tree, List.of());
            collect("case", tree, asked);
        }
        assertThat(documented(manual)).containsExactlyInAnyOrderElementsOf(asked);
    }

    private static void collect(String name, Node node, Set<String> keys) {
        if (node instanceof Node.Items list) {
            list.items().forEach(item -> collect(name, item, keys));
        } else if (node instanceof Node.Entries table
                && !Set.of("parameters", "scale", "state").contains(name)) {
            table.asked().forEach(key -> keys.add(name + "." + key));
            table.entries().forEach((key, child) -> collect(key, child, keys));
        }
    }

    /** A section's heading names tables, and the first column of its rows names their keys. */
    private static Set<String> documented(String manual) {
        Set<String> keys = new TreeSet<>();
        for (String section : matches("(?sm)^### (.*?)(?=^##)", manual)) {
            for (String table : matches("`(\\w+)`", section.lines().findFirst().orElseThrow())) {
                for (String cell : matches("(?m)^\\|(.*?)\\|", section)) {
                    matches("`(\\w+)`", cell).forEach(key -> keys.add(table + "." + key));
                }
            }
        }
        return keys;
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
