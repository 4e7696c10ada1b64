package auricle.simulation.velocity;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.cell.model.CellModel;
import auricle.comm.Communicator;
import auricle.fem.Basis;
import auricle.input.DiskCache;
import auricle.mesh.Mesh;
import auricle.mesh.Relaxation;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import auricle.partition.Digest;
import auricle.partition.Part;
import auricle.purkinje.FibreVelocity;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.time.CableVelocity.Wavefront;
import auricle.tissue.time.TimeStepping;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Measures the velocities of plane waves on elements like a mesh's own, with the case's equations, scheme and step.
 *
 * <p>Stretching an axis by a factor, and its diffusivity D by the square, leaves the discrete equations as they are. So
 * lengths are counted in elements: strips of unit size serve every size h and every tissue, with D / h^2 for the
 * diffusivity and c / h, the rate, for the velocity. Every method is collective; rank 0 steps the strips.
 */
final class PlaneWaves {
    /** These are not the case's own, which a resumed run may change. */
    private static final SolverOptions SOLVER = new SolverOptions(1e-5, SolverOptions.Preconditioner.AMG, 500);

    /** The most elements and steps in a wavefront. More would change its velocity by less than 0.2%. */
    private static final double MOST_ELEMENTS = 16;

    private static final double MOST_STEPS = 400;

    /** Each resolved wavefront costs a compilation, so further variants of a model borrow one. */
    private static final int MOST_RESOLVED = 4;

    /** The relative standard deviation of the strips' rates above which more of them are tried. */
    private static final double SCATTER = 0.03;

    private static final int ROD_PLANES = 9;

    private record StripSet(ElementKind kind, int axis, int length, Accuracy accuracy) {}

    private final Case problem;
    private final Domain domain;

    /** Whether the mesh is a grid whose plane waves are those of a cable. */
    private final boolean layered;

    private final Map<ElementKind, StripCutter> cutters = new HashMap<>();
    private final Map<ElementKind, Double> digests = new HashMap<>();
    private final Map<StripSet, List<CutStrip>> chosen = new HashMap<>();
    private final Map<CellModel, Optional<Wavefront>> resolved = new LinkedHashMap<>();

    PlaneWaves(Case problem, Domain domain) {
        this.problem = problem;
        this.domain = domain;
        Mesh mesh = domain.subdomain().part().mesh();
        layered = !domain.basis().isNodal()
                || (problem.mesh().source() instanceof MeshSpec.Source.GeneratedBox generated
                        && !isRod(generated.box())
                        && !domain.anyInMyocardium(
                                element -> isOblique(mesh.fibre(element)) || isOblique(mesh.sheet(element))));
    }

    /** The wavefront of a cell in a continuum of unit diffusivity, unless too many variants of it came before. */
    Optional<Wavefront> resolved(CellModel cell) {
        if (!resolved.containsKey(cell)
                && (resolved.size() < MOST_RESOLVED || standIn(cell).isEmpty())) {
            double[] front = new double[2];
            if (domain.comm().rank() == 0) {
                FibreVelocity.resolved(cell, 1).ifPresent(found -> {
                    front[0] = found.velocity();
                    front[1] = found.upstroke();
                });
            }
            domain.comm().allReduce(Communicator.Reduction.SUM, front, 2);
            resolved.put(cell, Optional.of(new Wavefront(front[0], front[1])).filter(_ -> front[0] > 0));
        }
        return resolved.getOrDefault(cell, Optional.empty());
    }

    /** The resolved wavefront of a cell or of a variant of it; nothing if its cells carry no wave. */
    Optional<Wavefront> typicalFront(CellModel cell) {
        Optional<Wavefront> own = resolved(cell);
        return resolved.containsKey(cell) ? own : standIn(cell);
    }

    /**
     * The rate of a plane wave on one axis, in elements per ms; 0 if it blocks.
     *
     * @param diffusivities D / h^2 on each axis, in 1/ms
     * @param expected a rough rate, by which the course is laid out
     */
    double rate(ElementSizes.Group group, int axis, double[] diffusivities, double expected, Accuracy accuracy) {
        Material.Myocardium tissue = problem.tissues().get(group.tissue()).myocardium();
        Wavefront front = typicalFront(tissue.cell()).orElseThrow();
        // The foot of a wavefront rises with the time constant D / c^2.
        double rise = Math.max(front.upstroke(), 2.5 / (front.velocity() * front.velocity()));
        StripRun run = run(group.tissue(), rise, accuracy);
        Vector3 ratios = onCoordinates(ratios(tissue, run), axis);
        String key = String.join(
                " ",
                tissue.cell().cacheKey(),
                "" + tissue.relaxation(),
                "" + run.discretisation(),
                "" + run.stepping());
        Vector3 tensor = onCoordinates(diffusivities, axis);
        Function<CutStrip, Course> courseOn = strip -> Course.within(strip.length(), expected, rise);
        Function<List<CutStrip>, double[]> ratesOn = strips -> cached(
                key
                        + tensor
                        + ratios
                        + strips.stream()
                                .map(strip -> strip.digest() + " " + courseOn.apply(strip))
                                .toList(),
                strips.size(),
                k -> run.rate(strips.get(k), Basis.P1, courseOn.apply(strips.get(k)), tensor, ratios));
        UnaryOperator<List<CutStrip>> usable = strips -> strips.stream()
                .filter(strip -> courseOn.apply(strip).isUsable())
                .toList();
        List<CutStrip> timed = List.of();
        if (!layered && group.kind().dimension() > 1 && expected * rise < accuracy.widestFront()) {
            var set = new StripSet(group.kind(), axis, Course.lengthFor(expected, rise), accuracy);
            timed = usable.apply(chosen.computeIfAbsent(
                    set,
                    _ -> cachedStrips(
                            set,
                            key + tensor + ratios + expected + " " + rise,
                            () -> choose(set, group.sizes()[0], usable, ratesOn))));
        }
        return timed.isEmpty()
                ? onCable(run, key, diffusivities[axis], ratios.x(), expected, rise)
                : Arrays.stream(ratesOn.apply(timed)).average().orElseThrow();
    }

    /** All ranks cut the strips together, unless rank 0 finds them in the cache. */
    private List<CutStrip> cachedStrips(StripSet set, String wave, Supplier<List<CutStrip>> cut) {
        String key = digests.computeIfAbsent(set.kind(), this::digest) + " " + set + wave;
        boolean first = domain.comm().rank() == 0;
        byte[] none = {};
        byte[] known =
                domain.comm().broadcast(first ? DiskCache.known("strips", key).orElse(none) : none);
        if (known.length > 0) {
            return CutStrip.unpack(known, set.kind().dimension() + 1);
        }
        List<CutStrip> strips = cut.get();
        if (first) {
            DiskCache.bytes("strips", key, () -> CutStrip.pack(strips));
        }
        return strips;
    }

    /** A checksum of all that the strips depend on in the mesh. */
    private double digest(ElementKind kind) {
        Part part = domain.subdomain().part();
        Mesh mesh = part.mesh();
        var digest = new Digest();
        for (int element = 0; element < mesh.elementCount(); element++) {
            if (kind.includes(domain, element) && ElementSizes.owns(domain, element)) {
                long bits = mixed(mixed(part.elementIds()[element], mesh.fibre(element)), mesh.sheet(element));
                for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                    int node = mesh.node(element, corner);
                    bits = mixed(bits + part.nodeIds()[node], mesh.point(node));
                }
                digest.add(bits, 0);
            }
        }
        return digest.total(domain.comm());
    }

    private static long mixed(long bits, Vector3 v) {
        long x = Digest.mix(bits + Double.doubleToLongBits(v.x()));
        return Digest.mix(Digest.mix(x + Double.doubleToLongBits(v.y())) + Double.doubleToLongBits(v.z()));
    }

    /** A few strips are enough unless their rates differ, as on a lattice whose angle to the fibres varies. */
    private List<CutStrip> choose(
            StripSet set,
            double size,
            UnaryOperator<List<CutStrip>> usable,
            Function<List<CutStrip>, double[]> ratesOn) {
        ElementKind kind = set.kind();
        StripCutter cutter = cutters.computeIfAbsent(kind, _ -> new StripCutter(domain, kind, size));
        double halfWidth = set.accuracy().halfWidth(kind.dimension());
        int count = set.accuracy().strips(kind.dimension(), set.length());
        List<CutStrip> few = cutter.cut(set.axis(), set.length(), halfWidth, count);
        List<CutStrip> tried = usable.apply(few);
        if (tried.size() < 2 || StratifiedSample.scatter(ratesOn.apply(tried)) < SCATTER) {
            return few;
        }
        List<CutStrip> many = usable.apply(
                cutter.cut(set.axis(), set.length(), halfWidth, set.accuracy().surveyedStrips()));
        return Arrays.stream(StratifiedSample.of(ratesOn.apply(many), count))
                .mapToObj(many::get)
                .toList();
    }

    private double onCable(StripRun run, String key, double diffusivity, double ratio, double expected, double rise) {
        double coarsening = Math.max(1, expected * rise / MOST_ELEMENTS);
        Course course = Course.ample(expected / coarsening, rise);
        Basis.Strip cable = domain.basis().strip((int) course.length(), 1);
        double scaled = diffusivity / (coarsening * coarsening);
        CutStrip strip = CutStrip.plain(cable.mesh(), course.length());
        return coarsening
                * cached(
                        key + strip.digest() + course + scaled + " " + ratio,
                        1,
                        _ -> run.rate(
                                strip,
                                cable.basis(),
                                course,
                                new Vector3(scaled, scaled, scaled),
                                new Vector3(ratio, ratio, ratio)))[0];
    }

    private StripRun run(int tissue, double rise, Accuracy accuracy) {
        Discretisation given = problem.model().discretisation();
        boolean parabolic =
                problem.tissues().get(tissue).myocardium().relaxation().equals(Relaxation.NONE);
        boolean bidomain = given.bidomain() && (!parabolic || (accuracy == Accuracy.CALIBRATION && !layered));
        TimeStepping time = problem.stepping();
        return new StripRun(
                domain.materials(),
                tissue,
                new Discretisation(bidomain, given.mass(), given.currents()),
                new TimeStepping(
                        time.scheme(),
                        Math.max(time.step(), rise / MOST_STEPS),
                        SOLVER,
                        bidomain ? time.potentialSteps() : TimeStepping.COUPLED,
                        1,
                        time.cells()));
    }

    /** The extracellular conductivity over the intracellular one on each axis; 1 where that plays no part. */
    private static double[] ratios(Material.Myocardium tissue, StripRun run) {
        var kind = new ElementKind(3, 3);
        double[] inside = kind.values(tissue.intracellular());
        double[] outside = kind.values(tissue.extracellular().orElse(tissue.intracellular()));
        return IntStream.range(0, 3)
                .mapToDouble(
                        axis -> run.discretisation().bidomain() && inside[axis] > 0 ? outside[axis] / inside[axis] : 1)
                .toArray();
    }

    private static Vector3 onCoordinates(double[] byAxis, int axis) {
        return Vector3.at(
                Arrays.stream(CutStrip.axesOfCoordinates(axis))
                        .mapToDouble(other -> byAxis[Math.min(other, byAxis.length - 1)])
                        .toArray(),
                0);
    }

    /** Rank 0 makes so many measurements, unless the cache has them, and tells the others. */
    private double[] cached(String key, int count, IntToDoubleFunction measure) {
        double[] rates = domain.comm().rank() == 0
                ? DiskCache.numbers(
                        "plane-wave",
                        key,
                        () -> IntStream.range(0, count).mapToDouble(measure).toArray())
                : new double[count];
        domain.comm().allReduce(Communicator.Reduction.SUM, rates, count);
        return rates;
    }

    private Optional<Wavefront> standIn(CellModel cell) {
        return resolved.entrySet().stream()
                .filter(entry -> entry.getKey().isVariantOf(cell))
                .flatMap(entry -> entry.getValue().stream())
                .findFirst();
    }

    /** The nodes on a slab's edges have more or less than their share of mass, which matters in a thin one. */
    private static boolean isRod(Box box) {
        return box.size().length == 3
                && IntStream.range(0, 3)
                                .filter(axis -> box.tissuePlanes(axis) <= ROD_PLANES)
                                .count()
                        >= 2;
    }

    private static boolean isOblique(Vector3 v) {
        return Math.abs(v.x()) + Math.abs(v.y()) + Math.abs(v.z()) > 1.001 * v.length();
    }
}
