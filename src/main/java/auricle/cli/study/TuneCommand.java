package auricle.cli.study;

import auricle.casefile.Case;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.simulation.setup.PlaneWave;
import auricle.study.tune.Tuning;
import auricle.tissue.model.Material;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tune",
        description = "Finds the conductivities that give wanted speeds, at the case's own spacing and step.",
        footer = {"%nExample:", "  auricle tune case.toml --along '0.6 m/s' --across '0.25 m/s'"})
public final class TuneCommand implements Runnable {
    @Mixin
    private CaseOptions caseOptions = new CaseOptions();

    @Option(names = "--along", paramLabel = "SPEED", description = "Along the fibres, in mm/ms or with its unit.")
    private @Nullable String along;

    @Option(
            names = "--across",
            paramLabel = "SPEED",
            description = "Across them. An axis without a speed stays as it is.")
    private @Nullable String across;

    @Option(names = "--tissue", paramLabel = "N", description = "Which table, from 0 as in --set. Default: 0.")
    private Integer index = 0;

    @Override
    public void run() {
        Case problem = caseOptions.read();
        if (along == null && across == null) {
            throw new BadInputException(
                    SourceLocation.of("tune"), "no speed is given", "Add --along, --across or both.");
        }
        if (index < 0 || index >= problem.tissues().size() || problem.model().kind() == Case.Model.Kind.EIKONAL) {
            throw new BadInputException(
                    SourceLocation.of("--tissue " + index),
                    "the case has no such tissue with cells",
                    "Count the tables from 0. An eikonal case takes its speeds as they are.");
        }
        Material.Myocardium tissue = problem.tissues().get(index).myocardium();
        try (Terminal terminal = new Terminal()) {
            PlaneWave front = PlaneWave.of(problem, index, terminal);
            terminal.note("Tuning at a spacing of " + Numbers.rounded(front.spacing(), 4) + " mm and a step of "
                    + Numbers.brief(problem.time().step()) + " ms");
            double first = factor("along", along, front, Conductivity::along, terminal);
            double second = factor("across", across, front, Conductivity::across, terminal);
            System.out.println(line(
                    tissue.extracellular().isPresent() ? "intracellular" : "conductivity",
                    tissue.intracellular(),
                    first,
                    second));
            tissue.extracellular()
                    .ifPresent(outside -> System.out.println(line("extracellular", outside, first, second)));
        }
    }

    private double factor(
            String name,
            @Nullable String text,
            PlaneWave front,
            ToDoubleFunction<Conductivity> axis,
            Terminal terminal) {
        if (text == null) {
            return 1;
        }
        SourceLocation location = SourceLocation.of("--" + name + " " + text);
        double wanted = Quantity.parse(
                        text.matches("[\\d.eE+-]+") ? text + " mm/ms" : text, location, "the speed", Dimension.SPEED)
                .value();
        if (wanted <= 0
                || front.spacing() == 0
                || axis.applyAsDouble(front.problem()
                                .tissues()
                                .get(index)
                                .myocardium()
                                .intracellular())
                        == 0) {
            throw new BadInputException(
                    location,
                    "the speed must be positive, and the tissue have elements that conduct on this axis",
                    "Give it a first guess above zero.");
        }
        Tuning found = Tuning.find(factor -> front.velocity(axis, factor), wanted, location);
        terminal.note("Speed " + name + " the fibres: " + Numbers.rounded(found.speed(), 4) + " mm/ms, at "
                + Numbers.rounded(found.factor(), 4) + " times the conductivity");
        return found.factor();
    }

    /** The third axis keeps its ratio to the second. */
    private static String line(String key, Conductivity given, double first, double second) {
        DoubleFunction<String> text = value -> "\"" + Numbers.rounded(value, 5) + " S/m\"";
        return key + " = { along = " + text.apply(first * given.along()) + ", across = "
                + text.apply(second * given.across())
                + (given.needsSheets() ? ", normal = " + text.apply(second * given.normal()) : "") + " }";
    }
}
