package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.monitor.RunLog;
import auricle.purkinje.ResistivePmj;
import auricle.tissue.model.Stimulus;
import auricle.tissue.time.CoupledSystem;
import java.util.List;
import java.util.Optional;

/** The sources that drive a case's myocardium: its stimuli, and its Purkinje network if it has one. */
public record Sources(List<Stimulus> stimuli, Optional<ResistivePmj> network) {
    /** Collective. */
    public static Sources of(Case problem, Geometry geometry, RunLog log) {
        return new Sources(
                new Stimuli(problem, geometry, log).build(),
                geometry.conduction().map(system -> system.excitable(geometry.domain())));
    }

    public List<CoupledSystem> coupledSystems() {
        return network.<List<CoupledSystem>>map(List::of).orElse(List.of());
    }
}
