package auricle.cli.study;

import auricle.casefile.Case;
import auricle.cli.common.CaseOptions;
import auricle.cli.common.Terminal;
import auricle.comm.threads.ThreadRanks;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Numbers;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.simulation.setup.Geometry;
import auricle.simulation.velocity.Tuning;
import auricle.tissue.model.Material;
import java.util.function.DoubleFunction;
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
            Conductivity inside = tissue.intracellular();
            double[] wanted = {speed("along", along, inside.along()), speed("across", across, inside.across())};
            problem.tissues().get(index).velocity().ifPresent(own -> {
                wanted[0] = along == null ? own.along() : wanted[0];
                wanted[1] = across == null ? own.across() : wanted[1];
            });
            Geometry geometry = Geometry.of(ThreadRanks.alone(), problem, terminal);
            String asked = (along == null ? "" : " --along " + along) + (across == null ? "" : " --across " + across);
            Tuning found = Tuning.find(
                    problem,
                    geometry.domain(),
                    geometry.calibration(),
                    index,
                    wanted,
                    SourceLocation.of(asked.strip()));
            terminal.note("Tuning at a spacing of "
                    + Numbers.rounded((found.spacings()[0] + found.spacings()[1]) / 2, 4) + " mm and a step of "
                    + Numbers.brief(problem.time().step()) + " ms");
            for (int axis = 0; axis < 2; axis++) {
                if (!Double.isNaN(wanted[axis])) {
                    terminal.note("Speed " + (axis == 0 ? "along" : "across") + " the fibres: "
                            + Numbers.rounded(found.velocities()[axis], 4) + " mm/ms, at "
                            + Numbers.rounded(found.factors()[axis], 4) + " times the conductivity");
                }
            }
            double first = found.factors()[0];
            double second = found.factors()[1];
            System.out.println(line(
                    tissue.extracellular().isPresent() ? "intracellular" : "conductivity",
                    tissue.intracellular(),
                    first,
                    second));
            tissue.extracellular()
                    .ifPresent(outside -> System.out.println(line("extracellular", outside, first, second)));
        }
    }

    /** In mm/ms; NaN if the flag is not given. */
    private static double speed(String name, @Nullable String text, double conductivity) {
        if (text == null) {
            return Double.NaN;
        }
        SourceLocation location = SourceLocation.of("--" + name + " " + text);
        double wanted = Quantity.parse(
                        text.matches("[\\d.eE+-]+") ? text + " mm/ms" : text, location, "the speed", Dimension.SPEED)
                .value();
        if (wanted <= 0 || conductivity == 0) {
            throw new BadInputException(
                    location,
                    "the speed must be positive, and the tissue have elements that conduct on this axis",
                    "Give it a first guess above zero.");
        }
        return wanted;
    }

    /** The third axis keeps its ratio to the second. */
    private static String line(String key, Conductivity given, double first, double second) {
        DoubleFunction<String> text = value -> "\"" + Numbers.rounded(value, 5) + " S/m\"";
        return key + " = { along = " + text.apply(first * given.along()) + ", across = "
                + text.apply(second * given.across())
                + (given.needsSheets() ? ", normal = " + text.apply(second * given.normal()) : "") + " }";
    }
}
