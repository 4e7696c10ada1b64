package auricle.simulation;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.casefile.Substrate;
import auricle.comm.Communicator;
import auricle.fem.Simplex;
import auricle.input.Numbers;
import auricle.linalg.Rehearsal;
import auricle.mesh.Mesh;
import auricle.mesh.WallTags;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import auricle.simulation.Remodelling.Remodelled;
import auricle.tissue.Approximations;
import auricle.tissue.Domain;
import auricle.tissue.Numerics;
import auricle.tissue.Stimulus;
import auricle.tissue.TimeScheme;
import auricle.tissue.Tissue;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** All that a run needs before its first step, built from a case and checked against the mesh. */
record Setup(
        Subdomain subdomain,
        String partitioner,
        Tissue tissue,
        Measures measures,
        List<Probe> probes,
        Captures captures,
        Optional<Prepacing> prepacing,
        List<Initial> initials) {
    /** The voltage at which some owned nodes start. */
    record Initial(int[] nodes, double voltage) {}

    /** In mm, a single cell and more than a torso. */
    private static final double SMALLEST_PLAUSIBLE = 0.15;

    private static final double LARGEST_PLAUSIBLE = 2000;

    /** Collective. */
    static Setup of(Communicator comm, Case problem, Observer observer) {
        Rehearsal.begin();
        Tables tables = new Tables(problem);
        Decomposition decomposition = Decomposition.of(comm, problem.mesh(), tables::isBath, observer);
        // Read now, so that the part in its first numbering can be collected before the matrices are made.
        String partitioner = decomposition.partitioner();
        boolean poolIsEmpty = tables.sparePool(new Census(comm, decomposition.part()));
        Remodelled muscle = Remodelling.of(comm, decomposition.part(), problem.substrates(), tables, observer);
        Part part = muscle.part();
        Census census = new Census(comm, part);
        Extent extent = Extent.of(comm, part.mesh());
        Domain domain =
                new Domain(comm, part, tables.materials(), Filling.of(problem, tables, muscle, census, observer));
        describe(problem.mesh(), domain, extent, observer);
        describeUnused(problem, domain, poolIsEmpty, observer);
        observer.note(decomposition.description(comm.size()));

        Regions regions = new Regions(domain.subdomain(), census, extent);
        List<Initial> initials = problem.initials().stream()
                .map(initial -> {
                    boolean[] inside = regions.select(
                                    initial.region(), initial.place(), domain.muscleCount(), "the muscle")
                            .nodes();
                    return new Initial(
                            IntStream.range(0, domain.muscleCount())
                                    .filter(node -> inside[node])
                                    .toArray(),
                            initial.voltage());
                })
                .toList();
        Function<Case.Probe, Probe> locate = probe -> Probe.locate(probe, domain, extent, observer);
        List<Probe> probes = problem.probes().stream().map(locate).toList();
        Numerics numerics = numerics(problem);
        List<Stimulus> stimuli = new Stimuli(problem, domain, numerics, regions, observer).build();
        Tissue tissue = new Tissue(domain, numerics, approximations(problem.time()), stimuli);
        Measures measures = new Measures(problem, domain, probes, Electrode.all(problem, domain, probes, locate));
        Captures captures = new Captures(problem, domain, stimuli, measures.maps());
        Optional<Prepacing> prepacing = problem.prepacing().map(asked -> new Prepacing(problem, asked, domain));
        Rehearsal.await();
        return new Setup(domain.subdomain(), partitioner, tissue, measures, probes, captures, prepacing, initials);
    }

    /** Collective. */
    void setInitialState(Observer observer) {
        prepacing.ifPresent(paced -> paced.apply(tissue, observer));
        initials.forEach(
                initial -> IntStream.of(initial.nodes()).forEach(node -> tissue.voltage()[node] = initial.voltage()));
    }

    static boolean isBidomain(Case problem) {
        return problem.model().kind() == Case.Model.Kind.BIDOMAIN;
    }

    private static Numerics numerics(Case problem) {
        return new Numerics(
                isBidomain(problem),
                switch (problem.model().mass()) {
                    case CONSISTENT -> Numerics.Mass.CONSISTENT;
                    case HALF -> Numerics.Mass.HALF;
                    case LUMPED -> Numerics.Mass.LUMPED;
                },
                switch (problem.time().scheme()) {
                    case BDF1 -> TimeScheme.BDF1;
                    case BDF2 -> TimeScheme.BDF2;
                    case HEUN_CN -> TimeScheme.HEUN_CN;
                },
                problem.time().step(),
                problem.solver().tolerance(),
                problem.solver().maxIterations(),
                problem.solver().preconditioner() == Case.Solver.Preconditioner.SCHWARZ);
    }

    private static Approximations approximations(Case.Time time) {
        return new Approximations(
                time.potentialAtOutput() ? Approximations.ON_DEMAND : time.potentialSteps(), time.longestSteps());
    }

    private static void describe(MeshSpec spec, Domain domain, Extent extent, Observer observer) {
        Subdomain subdomain = domain.subdomain();
        observer.note("Mesh: " + Numbers.counted(subdomain.totalNodes(), "node") + ", "
                + Numbers.counted(subdomain.totalElements(), "element") + ", " + extent.size() + ", longest edges of "
                + Numbers.rounded(meanLongestEdge(subdomain), 2) + " mm on average"
                + (domain.pieces().count() > 1 ? ", in " + domain.pieces().count() + " separate pieces" : ""));
        boolean plausible = extent.diagonal() > SMALLEST_PLAUSIBLE && extent.diagonal() < LARGEST_PLAUSIBLE;
        if (!plausible && spec.source() instanceof MeshSpec.Source.File) {
            observer.warn(spec.place() + ": a mesh of " + extent.size() + " is hardly a heart's. Check mesh.unit.");
        }
        if (domain.slivers().count() > 0) {
            observer.warn("Nearly flat: " + Numbers.counted(domain.slivers().count(), "element")
                    + (domain.slivers().eased()
                            ? ". Their stiffness is eased, as docs/method.md describes."
                            : ". They are left as they are, and the linear solves may be slow."));
        }
    }

    private static void describeUnused(Case problem, Domain domain, boolean poolIsEmpty, Observer observer) {
        if (poolIsEmpty && isBidomain(problem)) {
            observer.warn(
                    "The blood pool is left out. To fill it, add a [[bath]] with tags = [" + WallTags.POOL + "].");
        }
        long unused = domain.subdomain().comm().total(domain.subdomain().ownedCount() - domain.conductingCount());
        if (unused > 0 && (poolIsEmpty || problem.substrates().stream().anyMatch(Substrate::isScar))) {
            observer.note("Outside the muscle, and left out: " + Numbers.counted(unused, "node"));
        } else if (unused > 0) {
            observer.warn("Left out for being in no element that conducts: " + Numbers.counted(unused, "node") + ".");
        }
    }

    private static double meanLongestEdge(Subdomain subdomain) {
        Mesh mesh = subdomain.part().mesh();
        double sum = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            sum += mesh.node(element, 0) < subdomain.ownedCount()
                    ? Simplex.of(mesh, element).longestEdge()
                    : 0;
        }
        return subdomain.comm().sum(sum) / (double) subdomain.totalElements();
    }
}
