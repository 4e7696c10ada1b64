package auricle.simulation.velocity;

import static java.util.Objects.requireNonNull;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import auricle.monitor.RunLog;
import auricle.simulation.velocity.DiffusivitySearch.Trial;
import auricle.simulation.velocity.ElementSizes.Group;
import auricle.simulation.velocity.SizeBins.Bin;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.TensorCoefficient;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the conductivity of each element of the tissues that have a {@code conduction_velocity}. Every method is
 * collective. The result depends on the case and the mesh alone, so a resumed run finds it again.
 */
public final class Calibration {
    /** The relative error in velocity that a search aims at, and the greatest that it may end with. */
    static final double TOLERANCE = 0.003;

    static final double WORST = 0.02;

    /** A table serves the rates that are within this relative distance of a sample. */
    private static final double SAMPLE_REACH = 0.08;

    /** So many groups get a search at their own mean size, even where the table has a sample near it. */
    private static final int MOST_EXACT = 6;

    /** Further variants of a cell model are searched for at one size, and follow the first one's table from there. */
    private static final int MOST_FULL_TABLES = 3;

    /** D / h^2 in 1/ms of the cable that sorts those variants, and the relative width of a class of its velocities. */
    private static final double COARSE_CABLE = 0.5;

    private static final double ALIKE = 0.015;

    /** A size class with a smaller share of its tissue gets no search, and nor does one beyond this count. */
    private static final double LEAST_SHARE = 0.003;

    private static final int MOST_CLASSES = 40;

    /** A class with a smaller share makes do with a sample that is further away. */
    private static final double MINOR_SHARE = 0.03;

    /** What tissues must have in common to share a table. */
    private record Family(ElementKind kind, Relaxation relaxation, List<Float> ratios, CellModel cell) {
        boolean isLike(Family other) {
            return kind.equals(other.kind) && cell.isVariantOf(other.cell);
        }
    }

    /** Further variants of a cell share a table if their velocities on a cable fall into the same class. */
    private record Variant(Family family, long velocityClass) {}

    private final Case problem;
    private final Domain domain;
    private final PlaneWaves waves;
    private final List<Group> groups;
    private final Map<Family, DiffusivityTable> tables = new LinkedHashMap<>();
    private final Map<Variant, DiffusivityTable> variantTables = new HashMap<>();
    private final Map<Group, DiffusivityTable> tableOfGroup = new HashMap<>();
    private final Map<Group, double[]> velocities = new HashMap<>();
    private final Coefficients coefficients;

    /** Refuses a velocity that the mesh cannot give. */
    public Calibration(Case problem, Domain domain, RunLog log) {
        this.problem = problem;
        this.domain = domain;
        waves = new PlaneWaves(problem, domain);
        var sizes = new ElementSizes(domain);
        boolean hasFibres = domain.comm().any(domain.subdomain().part().mesh().hasFibres());
        groups = problem.model().isEikonal()
                ? List.of()
                : sizes.groups(problem.tissues().stream()
                        .mapToInt(tissue -> axes(tissue, hasFibres))
                        .toArray());
        List<Group> wanted = groups.stream().filter(this::isCalibrated).toList();
        coefficients = wanted.isEmpty()
                ? Coefficients.of(domain)
                : calibrate(
                        wanted,
                        new SizeBins(
                                domain, sizes, wanted, problem.mesh().source() instanceof MeshSpec.Source.GeneratedBox),
                        log);
    }

    /** The coefficients of the equations, with the conductivities that were found. */
    public Coefficients coefficients() {
        return coefficients;
    }

    PlaneWaves waves() {
        return waves;
    }

    /** The elements of the highest dimension in each tissue that has any. */
    List<Group> mainGroups() {
        return IntStream.range(0, groups.size())
                .filter(k ->
                        k == 0 || groups.get(k - 1).tissue() != groups.get(k).tissue())
                .mapToObj(groups::get)
                .toList();
    }

    boolean isCalibrated(Group group) {
        return tissue(group).velocity().isPresent();
    }

    /** The effective conductivity on each axis of a calibrated group's elements of some size. */
    double[] conductivities(Group group, double[] sizes) {
        double[] values = table(group).diffusivities(rates(group, sizes));
        double perDiffusivity = 1 / tissue(group).myocardium().diffusivity(1);
        Arrays.setAll(values, axis -> values[axis] * sizes[axis] * sizes[axis] * perDiffusivity);
        return values;
    }

    /** The velocities of a calibrated group at its mean size: as measured, or else as wanted. */
    double[] velocities(Group group) {
        return velocities.getOrDefault(group, wanted(group));
    }

    /** On an irregular or oblique mesh, equal velocities on two axes may need different conductivities. */
    private static int axes(Case.Tissue tissue, boolean hasFibres) {
        Material.Myocardium myocardium = tissue.myocardium();
        List<Conductivity> tensors = Stream.of(
                        Optional.of(myocardium.intracellular()),
                        myocardium.extracellular(),
                        tissue.velocity().map(ConductionVelocity::squared))
                .flatMap(Optional::stream)
                .toList();
        if (tensors.stream().anyMatch(Conductivity::needsSheets)) {
            return 3;
        }
        return tensors.stream().anyMatch(Conductivity::needsFibres)
                        || (hasFibres && tissue.velocity().isPresent())
                ? 2
                : 1;
    }

    private Coefficients calibrate(List<Group> wanted, SizeBins bins, RunLog log) {
        wanted.forEach(group -> tableOfGroup.put(group, findTable(group)));
        wanted.stream().filter(group -> table(group).base() == table(group)).forEach(this::searchAtMean);
        Map<Integer, Double> missed = new TreeMap<>();
        int searches = 0;
        for (Bin bin : bins.classes()) {
            DiffusivityTable table = table(bin.group()).base();
            double[] rates = rates(bin.group(), bin.sizes());
            if (bin.share() > LEAST_SHARE
                    && !table.covers(rates, (bin.share() < MINOR_SHARE ? 2.5 : 1) * SAMPLE_REACH)
                    && searches++ < MOST_CLASSES
                    && table.search(rates, SAMPLE_REACH / 2).error() > SAMPLE_REACH / 2) {
                missed.merge(bin.group().tissue(), bin.share(), Double::sum);
            }
        }
        wanted.stream().filter(group -> table(group).base() != table(group)).forEach(this::searchAtMean);
        missed.forEach((tissue, share) -> log.warn(problem.tissues().get(tissue).location()
                + ": no conductivity gives conduction_velocity in the coarsest " + Numbers.rounded(100 * share, 2)
                + "% of this tissue. Refine the mesh there."));
        return byElement(bins);
    }

    private DiffusivityTable findTable(Group group) {
        Material.Myocardium tissue = tissue(group).myocardium();
        double[] inside = group.kind().values(tissue.intracellular());
        double[] outside = group.kind().values(tissue.extracellular().orElse(tissue.intracellular()));
        var family = new Family(
                group.kind(),
                tissue.relaxation(),
                IntStream.range(0, inside.length)
                        .mapToObj(axis -> (float) (outside[axis] / inside[axis]))
                        .toList(),
                tissue.cell());
        List<Family> alike = tables.keySet().stream().filter(family::isLike).toList();
        if (alike.size() < MOST_FULL_TABLES || tables.containsKey(family)) {
            return tables.computeIfAbsent(family, _ -> new DiffusivityTable(waves, group, unitVelocity(group), null));
        }
        double unit = unitVelocity(group);
        var cable = new Group(group.tissue(), new ElementKind(1, 1), new double[] {1});
        double rate = waves.rate(cable, 0, new double[] {COARSE_CABLE}, unit * Math.sqrt(COARSE_CABLE), Accuracy.CHECK);
        Family first = alike.getFirst();
        var variant = new Variant(
                new Family(family.kind(), family.relaxation(), family.ratios(), first.cell()),
                rate > 0 ? Math.round(Math.log(rate) / ALIKE) : Long.MIN_VALUE + group.tissue());
        return variantTables.computeIfAbsent(variant, _ -> new DiffusivityTable(waves, group, unit, tables.get(first)));
    }

    /** The resolved velocity of a group's cells at a diffusivity of 1. */
    double unitVelocity(Group group) {
        return waves.typicalFront(tissue(group).myocardium().cell())
                .orElseThrow(() -> new BadInputException(
                        tissue(group).location(),
                        "no wave propagates along a fibre of these cells, so no conductivity gives them a velocity",
                        "Give the tissue a conductivity and no conduction_velocity, or make its cells excitable."))
                .velocity();
    }

    private void searchAtMean(Group group) {
        double[] rates = rates(group, group.sizes());
        boolean exact = velocities.size() < MOST_EXACT;
        if (exact || !table(group).covers(rates, SAMPLE_REACH)) {
            Trial found = table(group).search(rates, exact ? TOLERANCE : WORST);
            requireReached(found, rates, group, tissue(group).location());
            if (exact) {
                double[] measured = found.rates().clone();
                Arrays.setAll(measured, axis -> measured[axis] * group.sizes()[axis]);
                velocities.put(group, measured);
            }
        }
    }

    /** Refuses the axis on which a search missed its rate by most, if that is by too much. */
    void requireReached(Trial found, double[] rates, Group group, SourceLocation location) {
        if (found.error() < WORST) {
            return;
        }
        int axis = IntStream.range(0, rates.length)
                .filter(other -> !Double.isNaN(rates[other]))
                .boxed()
                .max(Comparator.comparingDouble(other -> Math.abs(Math.log(found.rates()[other] / rates[other]))))
                .orElseThrow();
        double size = group.sizes()[axis];
        double reached = found.rates()[axis] * size;
        boolean tooFast = rates[axis] * problem.time().step() > 1
                || (reached > 0
                        && found.rates()[axis] < rates[axis]
                        && rates[axis] * problem.time().step() > 0.25);
        throw new BadInputException(
                location,
                "no conductivity gives " + Numbers.rounded(rates[axis] * size, 3) + " mm/ms"
                        + (rates.length > 1 ? " " + TissueVelocity.AXIS_NAMES.get(axis) : "") + " on elements of "
                        + Numbers.rounded(size, 2) + " mm at a step of "
                        + Numbers.brief(problem.time().step()) + " ms: "
                        + (reached > 0
                                ? "the nearest velocity found is " + Numbers.rounded(reached, 3)
                                : "the wave blocks"),
                tooFast
                        ? "Shorten time.step, or ask for a slower wave."
                        : "Refine the mesh, or ask for a faster wave on this axis. If the cells need it, shorten time.step.");
    }

    private Coefficients byElement(SizeBins bins) {
        List<Conductivity> inside = new ArrayList<>();
        List<Conductivity> outside = new ArrayList<>();
        for (Bin bin : bins.bins()) {
            Material.Myocardium tissue = tissue(bin.group()).myocardium();
            Conductivity found = bin.group().kind().tensor(conductivities(bin.group(), bin.sizes()));
            Conductivity given = tissue.effectiveConductivity();
            // Only a volume has a third axis to measure. Elsewhere it keeps the ratio that the velocities imply.
            Conductivity squares = tissue(bin.group()).velocity().orElseThrow().squared();
            double normal = bin.group().kind().axes() == 3
                    ? found.normal()
                    : found.across() * (squares.normal() / squares.across());
            var factors = new Conductivity(
                    found.along() / given.along(), found.across() / given.across(), normal / given.normal());
            inside.add(tissue.intracellular().times(factors));
            outside.add(tissue.extracellular().orElse(Conductivity.isotropic(0)).times(factors));
        }
        int[] binOf = bins.binOfElement();
        Coefficients given = Coefficients.of(domain);
        return given.withConductivities(
                TensorCoefficient.of(
                        element -> binOf[element] < 0 ? given.intracellular().at(element) : inside.get(binOf[element])),
                TensorCoefficient.of(element ->
                        binOf[element] < 0 ? given.extracellular().at(element) : outside.get(binOf[element])));
    }

    private double[] wanted(Group group) {
        ConductionVelocity velocity = tissue(group).velocity().orElseThrow();
        return Arrays.copyOf(
                new double[] {velocity.along(), velocity.across(), velocity.normal()},
                group.kind().axes());
    }

    private double[] rates(Group group, double[] sizes) {
        double[] rates = wanted(group);
        Arrays.setAll(rates, axis -> rates[axis] / sizes[axis]);
        return rates;
    }

    private DiffusivityTable table(Group group) {
        return requireNonNull(tableOfGroup.get(group));
    }

    private Case.Tissue tissue(Group group) {
        return problem.tissues().get(group.tissue());
    }
}
