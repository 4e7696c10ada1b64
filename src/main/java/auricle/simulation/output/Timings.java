package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.comm.TrafficMeter;
import auricle.partition.Subdomain;
import auricle.simulation.output.Summary.Imbalance;
import auricle.simulation.output.Summary.Iterations;
import auricle.simulation.output.Summary.Seconds;
import auricle.simulation.output.Summary.Spread;
import auricle.simulation.output.Summary.Traffic;
import auricle.tissue.discrete.SolverStatistics;

/** What a run took on one rank, with times in seconds. */
public record Timings(
        String transport,
        double setup,
        double stepping,
        SolverStatistics effort,
        double output,
        TrafficMeter.Reading traffic,
        int stepsTaken) {
    /** Collective. */
    public Summary summarise(Findings findings, Course course) {
        Subdomain subdomain = findings.heart().subdomain();
        Communicator comm = subdomain.comm();
        return new Summary(
                Summary.FORMAT,
                subdomain.totalNodes(),
                subdomain.totalElements(),
                course.steps(),
                course.resumedAt(),
                comm.size(),
                transport,
                findings.heart().partitioner(),
                new Seconds(
                        comm.max(setup),
                        comm.max(stepping),
                        Spread.of(comm, effort.cellSeconds()).mean(),
                        Spread.of(comm, effort.linearSeconds()).mean(),
                        Spread.of(comm, output).mean(),
                        Spread.of(comm, traffic.seconds()).mean()),
                new Iterations(effort.meanIterations(), effort.mostIterations()),
                new Imbalance(
                        Spread.of(comm, subdomain.ownedCount()).imbalance(),
                        Spread.of(comm, subdomain.groupStarts()[1]).imbalance(),
                        Spread.of(comm, stepping - traffic.seconds()).imbalance()),
                Traffic.of(comm, traffic, stepsTaken),
                course.stimuli(),
                findings.activation(),
                course.singularities(),
                findings.junctionDelay(),
                findings.conduction(),
                findings.probes(),
                findings.velocities(),
                course.electrograms());
    }
}
