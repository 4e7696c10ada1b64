package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.casefile.Substrate;
import auricle.comm.Communicator;
import auricle.fem.Simplex;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.measure.Probe;
import auricle.mesh.Mesh;
import auricle.mesh.Region;
import auricle.mesh.WallTags;
import auricle.monitor.RunLog;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import auricle.simulation.setup.Remodelling.Remodelled;
import auricle.simulation.velocity.Calibration;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A case's mesh, partitioned and filled with its materials, with the probes and the network that lie on it. */
public record Geometry(
        Domain domain,
        String partitioner,
        BoundingBox bounds,
        Regions regions,
        List<Probe> probes,
        Optional<ConductionSystem> conduction,
        Calibration calibration) {
    /** A plausible mesh lies between these sizes in mm: about that of a single cell, and more than that of a torso. */
    private static final double SMALLEST_PLAUSIBLE = 0.15;

    private static final double LARGEST_PLAUSIBLE = 2000;

    /** Collective. */
    public static Geometry of(Communicator comm, Case problem, RunLog log) {
        problem.notes().forEach(log::note);
        MaterialTable materialTable = new MaterialTable(problem);
        Decomposition decomposition = Decomposition.of(comm, problem.mesh(), materialTable::isBath, log);
        boolean poolIsEmpty = materialTable.excludeBloodPool(new MeshQueries(comm, decomposition.part()));
        Remodelled myocardium = Remodelling.of(comm, decomposition.part(), problem.substrates(), materialTable, log);
        Part part = myocardium.part();
        MeshQueries queries = new MeshQueries(comm, part);
        BoundingBox bounds = BoundingBox.of(comm, part.mesh());
        Domain domain = new Domain(
                comm,
                part,
                decomposition.basis(),
                materialTable.materials(),
                MaterialAssignment.of(problem, materialTable, myocardium, queries, log));
        describe(problem.mesh(), domain, bounds, log);
        describeUnused(problem, domain, poolIsEmpty, log);
        log.note(decomposition.description(comm.size()));
        // The first queries are not kept, so that the part in its original numbering can be garbage-collected.
        MeshQueries kept = new MeshQueries(comm, domain.subdomain().part());
        List<Probe> probes = problem.probes().stream()
                .map(new ProbeLocator(domain.subdomain(), domain::conducts, bounds, log)::locate)
                .toList();
        return new Geometry(
                domain,
                decomposition.partitioner(),
                bounds,
                new Regions(domain.subdomain(), kept, bounds),
                probes,
                problem.purkinje().map(asked -> ConductionSystem.of(asked, domain, kept, bounds, log)),
                new Calibration(problem, domain, log));
    }

    public Subdomain subdomain() {
        return domain.subdomain();
    }

    /** Returns the coefficients of the equations, as the case's materials and velocities give them. */
    public Coefficients coefficients() {
        return calibration.coefficients();
    }

    /** Returns the activation threshold at each owned myocardial node. */
    public double[] thresholds(Case problem) {
        double[] byTissue = problem.tissues().stream()
                .mapToDouble(problem.output()::threshold)
                .toArray();
        return Arrays.stream(domain.cellMaterials())
                .mapToDouble(tissue -> byTissue[tissue])
                .toArray();
    }

    /** Collective. Returns the owned myocardial nodes in a region. */
    public int[] myocardiumIn(Region region, SourceLocation location) {
        return regions.select(region, location, domain.myocardialCount(), "the myocardium")
                .first(domain.myocardialCount());
    }

    private static void describe(MeshSpec spec, Domain domain, BoundingBox bounds, RunLog log) {
        Subdomain subdomain = domain.subdomain();
        log.note("Mesh: " + Numbers.counted(subdomain.totalNodes(), "node") + ", "
                + Numbers.counted(subdomain.totalElements(), "element") + ", " + bounds.size() + ", longest edges of "
                + Numbers.rounded(meanLongestEdge(subdomain), 2) + " mm on average"
                + (domain.components().count() > 1
                        ? ", in " + domain.components().count() + " connected components"
                        : ""));
        boolean plausible = bounds.diagonal() > SMALLEST_PLAUSIBLE && bounds.diagonal() < LARGEST_PLAUSIBLE;
        if (!plausible && spec.source() instanceof MeshSpec.Source.File) {
            log.warn(spec.location() + ": a mesh of " + bounds.size() + " is hardly a heart's. Check mesh.unit.");
        }
        if (domain.slivers().count() > 0) {
            log.warn("Nearly flat: " + Numbers.counted(domain.slivers().count(), "element")
                    + (domain.slivers().regularised()
                            ? ". Their stiffness is regularised, as docs/reference/method.md describes."
                            : ". They are left as they are, and the linear solves may be slow."));
        }
    }

    private static void describeUnused(Case problem, Domain domain, boolean poolIsEmpty, RunLog log) {
        if (poolIsEmpty && problem.model().isBidomain()) {
            log.warn("The blood pool is left out. To fill it, add a [[bath]] with tags = [" + WallTags.POOL + "].");
        }
        long unused = domain.subdomain().comm().total(domain.subdomain().ownedCount() - domain.conductingCount());
        if (unused > 0 && (poolIsEmpty || problem.substrates().stream().anyMatch(Substrate::isScar))) {
            log.note("Outside the myocardium, and left out: " + Numbers.counted(unused, "node"));
        } else if (unused > 0) {
            log.warn("Left out for being in no element that conducts: " + Numbers.counted(unused, "node") + ".");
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
