package auricle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every link between pages, and every page that a message, script or example names, must lead somewhere. */
class DocumentationLinksTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
    private static final Pattern PAGE_PATH = Pattern.compile("\\b(docs/[\\w/-]+\\.md(?:#[\\w-]+)?)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");
    private static final Pattern CODE_BLOCK = Pattern.compile("(?ms)^```.*?^```");

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<Path> pages = pagesIn("README.md", "docs", "bench", "meshes", "partition", "results/README.md");
        assertThat(pages).contains(Path.of("docs/reference/case-file.md"), Path.of("bench/baseline/README.md"));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(page + ": " + link));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyPageThatASourceFileNamesExists() throws IOException {
        List<String> named = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        for (Path file : filesIn("src/main", "launch", "bench", "examples")) {
            // Latin-1 decodes any bytes, so binary files need no special case.
            for (String path : matches(PAGE_PATH, Files.readString(file, StandardCharsets.ISO_8859_1))) {
                named.add(path);
                if (!resolves(Path.of("README.md"), path)) {
                    broken.add(file + ": " + path);
                }
            }
        }
        assertThat(named).isNotEmpty();
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(matches(LINK, Files.readString(Path.of("README.md"))))
                .containsAll(pagesIn("docs").stream().map(Path::toString).toList());
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "## `mesh`: a table\n```sh\n# comment\n```\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](#top) [b](other.md#mesh-a-table) [c](https://toml.io)
                [d](gone.md) [e](#gone) [f](other.md#comment)
                """);
        assertThat(brokenLinks(page)).containsExactly("gone.md", "#gone", "other.md#comment");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : matches(LINK, prose(page))) {
            if (!resolves(page, link)) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static boolean resolves(Path page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        return Files.exists(target) && (parts.length == 1 || anchors(target).contains(parts[1]));
    }

    /** GitHub makes an anchor from a heading by dropping its punctuation and joining its words with hyphens. */
    private static List<String> anchors(Path page) throws IOException {
        return matches(HEADING, prose(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("(?U)[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return CODE_BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static List<Path> pagesIn(String... roots) throws IOException {
        return filesIn(roots).stream()
                .filter(file -> file.toString().endsWith(".md"))
                .toList();
    }

    private static List<Path> filesIn(String... roots) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String root : roots) {
            try (Stream<Path> tree = Files.walk(Path.of(root))) {
                // Git ignores the caches of Python's tools, which may hold the paths of an older commit.
                tree.filter(Files::isRegularFile)
                        .filter(file -> !file.toString().matches(".*(__pycache__|_cache)/.*"))
                        .forEach(files::add);
            }
        }
        return files;
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
