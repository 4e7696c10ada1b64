package auricle;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.cli.Program;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The JVM silently ignores a compiler command that matches no method, so a rename would only show as a slower run. */
class CompilerCommandsTest {
    private static final List<String> METHODS = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("auricle").stream()
                    .flatMap(type -> type.getCodeUnits().stream())
                    .map(method -> method.getOwner().getName() + "::" + method.getName())
                    .toList();

    /** Classes named VectorPass are generated at run time, so the build has neither them nor those of the JDK. */
    @Test
    void everyPatternMatchesAMethod() throws IOException {
        List<String> patterns = Files.readAllLines(Program.HOME.resolve("launch/compiler-commands")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.equals("quiet"))
                .map(line -> line.split(",", -1)[1])
                .filter(pattern -> !pattern.contains(".VectorPass") && !pattern.matches("(java|jdk)\\..*"))
                .toList();
        assertThat(patterns).isNotEmpty().allMatch(CompilerCommandsTest::matchesAMethod, "matches a method");
    }

    @Test
    void aStaleNameMatchesNothing() {
        assertThat(List.of("auricle.linalg.Absent*::*", "auricle.linalg.Vectors::absent", "auricle.Vectors::*"))
                .noneMatch(CompilerCommandsTest::matchesAMethod);
    }

    private static boolean matchesAMethod(String pattern) {
        return METHODS.stream()
                .anyMatch(Pattern.compile(Pattern.quote(pattern).replace("*", "\\E[^:]*\\Q"))
                        .asMatchPredicate());
    }
}
