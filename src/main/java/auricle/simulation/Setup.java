package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.linalg.sell.JitWarmup;
import auricle.partition.Subdomain;
import auricle.simulation.output.Captures;
import auricle.simulation.output.CarpOutput;
import auricle.simulation.output.Electrode;
import auricle.simulation.output.ExcitableNetwork;
import auricle.simulation.output.Measures;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.Prepacing;
import auricle.simulation.setup.Probe;
import auricle.simulation.setup.ResolutionCheck;
import auricle.simulation.setup.RunLog;
import auricle.simulation.setup.Stimuli;
import auricle.tissue.discrete.CoupledSystem;
import auricle.tissue.model.Approximations;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Numerics;
import auricle.tissue.model.Stimulus;
import auricle.tissue.model.TimeScheme;
import auricle.tissue.time.Tissue;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** All that a run needs before its first step, built from a case and checked against the mesh. */
public record Setup(
        Geometry heart,
        Tissue tissue,
        Optional<ExcitableNetwork> network,
        Measures measures,
        CarpOutput carp,
        Captures captures,
        Optional<Prepacing> prepacing,
        List<Initial> initials) {
    /** The voltage at which some owned nodes start. */
    record Initial(int[] nodes, double voltage) {}

    /** Collective. */
    static Setup of(Communicator comm, Case problem, RunLog observer) {
        JitWarmup.begin();
        Geometry heart = Geometry.of(comm, problem, observer);
        Domain domain = heart.domain();
        List<Initial> initials = problem.initials().stream()
                .map(initial -> new Initial(heart.myocardiumIn(initial.region(), initial.place()), initial.voltage()))
                .toList();
        Numerics numerics = numerics(problem);
        List<Stimulus> stimuli = new Stimuli(problem, domain, numerics, heart.regions(), observer).build();
        Measures measures = new Measures(
                problem,
                domain,
                heart.readings(),
                Electrode.all(
                        problem,
                        domain,
                        heart.readings().probes(),
                        pole -> Probe.locate(pole, domain, heart.extent(), observer)));
        Captures captures = new Captures(problem.time().step());
        captures.watch(
                problem.stimuli().stream().map(Case.Stimulus::name).toList(),
                stimuli,
                domain.subdomain(),
                Measures.atCells(problem, domain, problem.output()::threshold),
                measures.maps());
        Optional<ExcitableNetwork> network = heart.conduction()
                .map(system -> measures.maps().follow(new ExcitableNetwork(problem, system, domain, captures)));
        CoupledSystem partner =
                network.<CoupledSystem>map(ExcitableNetwork::resistors).orElse(CoupledSystem.NONE);
        Tissue tissue = new Tissue(domain, numerics, approximations(problem.time()), stimuli, partner);
        Optional<Prepacing> prepacing = problem.prepacing().map(asked -> new Prepacing(problem, asked, domain));
        CarpOutput carp = new CarpOutput(problem, domain.subdomain(), measures.maps());
        ResolutionCheck outlook = new ResolutionCheck(problem, heart, observer);
        outlook.fronts();
        outlook.needs();
        JitWarmup.await();
        return new Setup(heart, tissue, network, measures, carp, captures, prepacing, initials);
    }

    public Subdomain subdomain() {
        return heart.subdomain();
    }

    /** Collective. */
    void setInitialState(RunLog observer) {
        prepacing.ifPresent(paced -> paced.apply(tissue, observer));
        initials.forEach(
                initial -> IntStream.of(initial.nodes()).forEach(node -> tissue.voltage()[node] = initial.voltage()));
    }

    public static boolean isBidomain(Case problem) {
        return problem.model().kind() == Case.Model.Kind.BIDOMAIN;
    }

    public static Numerics numerics(Case problem) {
        Numerics.Mass mass = switch (problem.model().mass()) {
            case CONSISTENT -> Numerics.Mass.CONSISTENT;
            case HALF -> Numerics.Mass.HALF;
            case LUMPED -> Numerics.Mass.LUMPED;
        };
        return new Numerics(
                isBidomain(problem),
                problem.model().currents() == Case.Model.Currents.GAUSS_POINTS ? mass.atGaussPoints() : mass,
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
}
