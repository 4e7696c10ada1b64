package auricle;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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
            entry("monitor", List.of("store")),
            entry("tissue", List.of("fem", "cell", "monitor")),
            entry("eikonal", List.of("fem")),
            entry("purkinje", List.of("tissue", "eikonal")),
            entry("measure", List.of("tissue")),
            entry("store", List.of("partition")),
            entry("casefile", List.of("measure")),
            entry("simulation", List.of("anatomy", "purkinje", "measure", "report", "casefile")),
            entry("report", List.of("store")),
            entry("study", List.of("simulation", "report")),
            entry("api", List.of("simulation")),
            entry("cli", List.of("study")));

    /** Within a package, what each part may use, beside what those may use. A part that is not listed may use all. */
    private static final Map<String, List<String>> LAYERS = Map.ofEntries(
            entry("cell.expr", List.of()),
            entry("cell.lang", List.of("cell.expr")),
            entry("cell.model", List.of("cell.lang")),
            entry("cell.ode", List.of("cell.model")),
            entry("cell.codegen", List.of("cell.ode")),
            entry("tissue.model", List.of()),
            entry("tissue.discrete", List.of("tissue.model")),
            entry("measure.maps", List.of("measure")),
            entry("measure.phase", List.of("measure")),
            entry("measure.electrogram", List.of("measure")),
            entry("measure", List.of()),
            entry("casefile.tree", List.of()),
            entry("casefile", List.of("casefile.tree")),
            entry("casefile.opencarp", List.of("casefile")),
            entry("simulation.velocity", List.of()),
            entry("simulation.setup", List.of("simulation.velocity")),
            entry("simulation.output", List.of("simulation.setup")));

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
            forbidden.removeAll(reachable(ARROWS, name));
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

    @Test
    void noPackagesOrSubPackagesFormACycle() {
        slices().matching("auricle.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void subPackagesAreLayered() {
        for (String name : LAYERS.keySet()) {
            String[] allowed = reachable(LAYERS, name).stream()
                    .map(used -> "auricle." + used)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("auricle." + name)
                    .should()
                    .dependOnClassesThat(resideInAPackage("auricle." + name.split("\\.", -1)[0] + "..")
                            .and(resideOutsideOfPackages(allowed)))
                    .check(SOURCE);
        }
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SOURCE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** A signal is its own file, the reader of its keys, and a line among the declared outputs. */
    @Test
    void twoOtherFilesKnowOfTheElectrograms() {
        assertThat(usersOf("auricle.measure.electrogram.Electrograms"))
                .containsExactlyInAnyOrder("MeasurementReader.java", "RunOutput.java");
    }

    @Test
    void oneOtherFileKnowsOfATimeScheme() {
        assertThat(usersOf("auricle.tissue.time.HeunCrankNicolson")).containsExactly("TimeScheme.java");
    }

    /** The other source files that depend on a class, or on one that is nested in it. */
    private static Set<String> usersOf(String name) {
        return SOURCE.stream()
                .filter(type -> type.getName().startsWith(name))
                .flatMap(type -> type.getAccessesToSelf().stream())
                .filter(access -> !access.getOriginOwner().getName().startsWith(name))
                .map(access -> access.getSourceCodeLocation().getSourceFileName())
                .collect(Collectors.toSet());
    }

    private static Set<String> reachable(Map<String, List<String>> arrows, String name) {
        Set<String> reached = new HashSet<>(Set.of(name));
        arrows.get(name).forEach(used -> reached.addAll(reachable(arrows, used)));
        return reached;
    }

    private static String[] patterns(Collection<String> names) {
        return names.stream().map(name -> "auricle." + name + "..").toArray(String[]::new);
    }
}
