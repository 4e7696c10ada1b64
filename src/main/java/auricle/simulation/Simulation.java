package auricle.simulation;

import auricle.casefile.Case;
import auricle.comm.Communicator;
import auricle.linalg.sell.JitWarmup;
import auricle.monitor.RunLog;
import auricle.simulation.output.Measures;
import auricle.simulation.output.RunOptions;
import auricle.simulation.output.RunOutput;
import auricle.simulation.setup.EikonalModel;
import auricle.simulation.setup.Geometry;
import auricle.simulation.setup.InitialValues;
import auricle.simulation.setup.ResourceEstimate;
import auricle.simulation.setup.SchemeAdvice;
import auricle.simulation.setup.Sources;
import auricle.simulation.velocity.ResolutionCheck;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.time.TimeIntegrator;
import java.util.List;
import java.util.Optional;

/** Runs a case on one rank of a job. Every method is collective. */
public final class Simulation {
    private Simulation() {}

    /** Returns nothing if the case was only checked, or if the run stopped at its deadline with a checkpoint. */
    public static Optional<RunOutput.Finished> run(Communicator comm, Case problem, RunLog log, RunOptions options) {
        var output = new RunOutput(comm, problem, log, options);
        return problem.model().isEikonal() ? solveEikonal(problem, output) : simulate(problem, output);
    }

    private static Optional<RunOutput.Finished> simulate(Case problem, RunOutput output) {
        RunLog log = output.log();
        JitWarmup.begin();
        var geometry = Geometry.of(output.comm(), problem, log);
        var initialValues = new InitialValues(problem, geometry);
        var sources = Sources.of(problem, geometry, log);
        var measures = Measures.ofSimulation(problem, geometry, sources, log);
        var system = SemiDiscrete.assemble(
                geometry.domain(), geometry.coefficients(), problem.model().discretisation());
        var integrator = TimeIntegrator.of(problem.stepping(), system, sources.stimuli(), sources.coupledSystems());
        var state = integrator.initialState();
        state.membrane().describe().forEach(log::note);

        output.add(ResolutionCheck.report(problem, geometry.calibration(), log));
        log.note(ResourceEstimate.of(problem, geometry.domain()));
        SchemeAdvice.of(problem, system).ifPresent(log::note);
        if (!output.checkpoint(geometry, integrator, state, measures)) {
            initialValues.applyTo(state, log);
        }
        JitWarmup.await();
        return output.write(geometry, measures, integrator.describe(), monitors -> {
            integrator.advance(state, problem.time().steps(), monitors);
        });
    }

    private static Optional<RunOutput.Finished> solveEikonal(Case problem, RunOutput output) {
        RunLog log = output.log();
        output.refuseResume("an eikonal run has no checkpoints");
        var geometry = Geometry.of(output.comm(), problem, log);
        EikonalModel.warnOfUnused(problem, log);
        log.note(ResourceEstimate.of(problem, geometry.domain()));
        var model = new EikonalModel(problem, geometry, log);
        return output.write(geometry, Measures.ofEikonal(problem, geometry, model, log), List.of(), _ -> model.solve());
    }
}
