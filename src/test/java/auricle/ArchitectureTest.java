package auricle;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.Map.entry;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** What each package may use, beside what those may use. */
    private static final Map<String, List<String>> ARROWS = Map.ofEntries(
            entry("input", List.of()),
            entry("hdf5", List.of("input")),
            entry("comm", List.of("input")),
            entry("linalg", List.of("comm")),
            entry("cell", List.of("input")),
            entry("mesh", List.of("hdf5")),
            entry("partition", List.of("mesh", "comm")),
            entry("fem", List.of("partition", "linalg")),
            entry("anatomy", List.of("fem")),
            entry("tissue", List.of("fem", "cell")),
            entry("eikonal", List.of("fem")),
            entry("purkinje", List.of("tissue", "eikonal")),
            entry("measure", List.of("fem")),
            entry("store", List.of("partition")),
            entry("casefile", List.of("mesh", "cell")),
            entry("simulation", List.of("anatomy", "purkinje", "measure", "report", "casefile")),
            entry("report", List.of("store")),
            entry("study", List.of("simulation", "report")),
            entry("api", List.of("simulation")),
            entry("cli", List.of("study")));

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("auricle");

    @Test
    void everyClassIsInAKnownPackage() {
        classes().should().resideInAnyPackage(patterns(ARROWS.keySet())).check(SOURCE);
    }

    @Test
    void arrowsPointOneWay() {
        for (String name : ARROWS.keySet()) {
            Set<String> forbidden = new HashSet<>(ARROWS.keySet());
            forbidden.removeAll(reachable(name));
            noClasses()
                    .that()
                    .resideInAnyPackage(patterns(List.of(name)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(patterns(forbidden))
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
    }

    private static Set<String> reachable(String name) {
        Set<String> reached = new HashSet<>(Set.of(name));
        ARROWS.get(name).forEach(used -> reached.addAll(reachable(used)));
        return reached;
    }

    private static String[] patterns(Collection<String> names) {
        return names.stream().map(name -> "auricle." + name + "..").toArray(String[]::new);
    }
}
