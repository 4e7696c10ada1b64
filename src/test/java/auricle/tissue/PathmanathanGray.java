package auricle.tissue;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sqrt;

import auricle.cell.model.CellModel;
import auricle.comm.Communicator;
import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Relaxation;
import auricle.mesh.Vector3;
import auricle.mesh.generate.Box;
import auricle.monitor.Monitors;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Discretisation.Mass;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.Material.Section;
import auricle.tissue.model.Stimulus;
import auricle.tissue.time.TimeScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The exact solutions of Pathmanathan and Gray (2014) on the unit line, square and cube, up to t = 1. */
record PathmanathanGray(Kind kind, int dimension) {
    enum Kind {
        MONODOMAIN,
        BIDOMAIN,
        BATH
    }

    /** Root mean squares over the nodes at t = 1. */
    record Errors(double voltage, double potential) {}

    private static final double K = 1 / sqrt(2);
    private static final double[] SIGMA = {1.1, 1.2, 0.3};
    private static final double SURFACE_CURRENT = 0.01;
    private static final Conductivity INSIDE = conductivity(1);
    private static final Conductivity OUTSIDE = conductivity((1 - K) / K);
    private static final double BATH = OUTSIDE.along() / 2;

    private static final CellModel CELL = CellModel.parse("pathmanathan-gray", """
            parameter beta = -1.1, chi = 3, Cm = 2
            voltage V = 0
            peak = 1
            state u1 = 1, u2 = 1, u3 = 0
            w = u1 + u3 - V
            u1' = w^2 * u2^2 + w * u2^2 * (V - u3) / 2
            u2' = -w * u2^3
            u3' = 0
            current = -w * u2^2 * (V - u3) / 2 + beta * (V - u3) / (chi * Cm)
            """);

    Errors errors(int ranks, int cells, int steps, TimeScheme scheme, Mass mass) {
        Mesh mesh = mesh(cells);
        return ThreadRanks.call(ranks, comm -> run(comm, mesh, scheme, mass, steps))
                .getFirst();
    }

    private Errors run(Communicator comm, Mesh mesh, TimeScheme scheme, Mass mass, int steps) {
        var myocardium = new Material.Myocardium(
                CELL.withParameters(Map.of("beta", beta())),
                INSIDE,
                Optional.of(OUTSIDE),
                3,
                2,
                Relaxation.NONE,
                Section.UNIT);
        var bath = new Material.Bath(Conductivity.isotropic(BATH), Section.UNIT);
        Domain domain = Domains.of(comm, mesh, List.of(myocardium, bath));
        List<Stimulus> electrodes = kind == Kind.BATH
                ? List.of(electrode(domain, -1, -SURFACE_CURRENT), electrode(domain, 2, SURFACE_CURRENT))
                : List.of();
        var integrator =
                Domains.integrator(domain, kind != Kind.MONODOMAIN, mass, scheme, 1.0 / steps, 1e-10, electrodes);
        State tissue = integrator.initialState();

        int count = domain.myocardialCount();
        double[] voltage = Domains.sample(domain, count, p -> f(p) + u3(p));
        IntStream.range(0, count).forEach(node -> tissue.setVoltage(node, voltage[node]));
        tissue.membrane().setState("u1", Domains.sample(domain, count, p -> g(p) + f(p)));
        tissue.membrane().setState("u2", Domains.sample(domain, count, p -> 1 / sqrt(g(p))));
        tissue.membrane().setState("u3", Domains.sample(domain, count, this::u3));
        integrator.advance(tissue, steps, new Monitors(List.of()));
        return new Errors(
                error(domain, count, tissue.voltage(), p -> sqrt(2) * f(p) + u3(p), false),
                error(domain, domain.conductingCount(), tissue.potential(), this::finalPotential, true));
    }

    private static double error(
            Domain domain, int count, double[] field, ToDoubleFunction<Vector3> exact, boolean upToConstant) {
        Communicator comm = domain.subdomain().comm();
        double[] values = Domains.sample(domain, count, exact);
        double total = comm.sum(count);
        double mean = upToConstant ? comm.sum(Arrays.stream(values).sum()) / total : 0;
        double squares = IntStream.range(0, count)
                .mapToDouble(node -> Math.pow(field[node] - (values[node] - mean), 2))
                .sum();
        return sqrt(comm.sum(squares) / total);
    }

    private double finalPotential(Vector3 p) {
        Vector3 nearest = new Vector3(Math.clamp(p.x(), 0, 1), p.y(), p.z());
        return -K * sqrt(2) * f(nearest) - u3(nearest) + (p.x() - nearest.x()) * SURFACE_CURRENT / BATH;
    }

    private double f(Vector3 p) {
        return cos(PI * p.x()) * (kind == Kind.BATH ? 1 : cos(2 * PI * p.y()) * cos(3 * PI * p.z()));
    }

    private double g(Vector3 p) {
        return 1 + p.x() * (dimension > 1 ? p.y() * p.y() : 1) * (dimension > 2 ? Math.pow(p.z(), 3) : 1);
    }

    private double u3(Vector3 p) {
        return kind == Kind.BATH ? -SURFACE_CURRENT * p.x() / OUTSIDE.along() : 0;
    }

    private double beta() {
        double sum = IntStream.range(0, kind == Kind.BATH ? 1 : dimension)
                .mapToDouble(axis -> SIGMA[axis] * (axis + 1) * (axis + 1))
                .sum();
        return -sum * (kind == Kind.MONODOMAIN ? 1 : 1 - K);
    }

    /** With a bath, x runs from -1 to 2. */
    private Mesh mesh(int cells) {
        double[] size = Arrays.copyOf(new double[] {kind == Kind.BATH ? 3 : 1, 1, 1}, dimension);
        Mesh mesh = new Box(size, 1.0 / cells, 0).mesh();
        if (kind == Kind.BATH) {
            IntStream.range(0, mesh.nodeCount()).forEach(node -> mesh.coordinates()[3 * node] -= 1);
            Arrays.setAll(mesh.tags(), element -> {
                double x = IntStream.rangeClosed(0, dimension)
                        .mapToDouble(corner -> mesh.coordinate(mesh.node(element, corner), 0))
                        .average()
                        .orElseThrow();
                return x > 0 && x < 1 ? 1 : 2;
            });
        }
        return mesh;
    }

    private static Stimulus electrode(Domain domain, double x, double strength) {
        double[] xs = Domains.sample(domain, domain.conductingCount(), Vector3::x);
        boolean[] region = new boolean[xs.length];
        IntStream.range(0, xs.length).forEach(node -> region[node] = Math.abs(xs[node] - x) < 1e-9);
        return Stimulus.onBoundary(domain, Stimulus.Target.EXTRACELLULAR, region, new int[] {0})
                .times(strength);
    }

    private static Conductivity conductivity(double factor) {
        double scale = factor / (PI * PI);
        return new Conductivity(SIGMA[0] * scale, SIGMA[1] * scale, SIGMA[2] * scale);
    }
}
