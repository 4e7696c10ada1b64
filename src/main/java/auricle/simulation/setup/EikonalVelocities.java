package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Conductivity;
import auricle.monitor.RunLog;
import auricle.purkinje.FibreVelocity;
import auricle.tissue.model.Material;
import auricle.tissue.time.CableVelocity;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** The conduction velocities of an eikonal model: given, or measured on one long fibre of the case's cells. */
public record EikonalVelocities(Communicator comm, RunLog log) {
    /**
     * The lowest velocity is this fraction of the fastest axis's. The metric of a lower one would be lost in rounding.
     */
    private static final double MIN_VELOCITY_RATIO = 1e-2;

    /** Collective. Returns a tissue's velocities, or nothing if it does not conduct. */
    public Optional<ConductionVelocity> of(Case.Tissue tissue) {
        if (tissue.material() instanceof Material.PrescribedVelocity given) {
            return Optional.of(bounded(given.velocity()));
        }
        Material.Myocardium myocardium = tissue.myocardium();
        Conductivity axes = myocardium.effectiveConductivity();
        double greatest = Math.max(axes.along(), Math.max(axes.across(), axes.normal()));
        if (greatest == 0) {
            return Optional.empty();
        }
        double fastest = measured(
                () -> FibreVelocity.resolved(myocardium.cell(), myocardium.diffusivity(greatest)), tissue.location());
        // Conduction velocity is proportional to the square root of the conductivity.
        DoubleUnaryOperator onAxis = conductivity -> fastest * Math.sqrt(conductivity / greatest);
        ConductionVelocity velocity = bounded(new ConductionVelocity(
                onAxis.applyAsDouble(axes.along()),
                onAxis.applyAsDouble(axes.across()),
                onAxis.applyAsDouble(axes.normal())));
        log.note("Conduction velocities measured for " + myocardium.cell().name() + ": "
                + Numbers.rounded(velocity.along(), 4) + " mm/ms along the fibres, "
                + Numbers.rounded(velocity.across(), 4) + " across");
        return Optional.of(velocity);
    }

    /** Collective. */
    public ConductionVelocity of(ConductionSystem system) {
        Purkinje asked = system.asked();
        return ConductionVelocity.isotropic(asked.velocity().orElseGet(() -> {
            double velocity = measured(() -> FibreVelocity.along(system.fibre(), asked.spacing()), asked.location());
            log.note("Conduction velocity measured for the network: " + Numbers.rounded(velocity, 4) + " mm/ms");
            return velocity;
        }));
    }

    private static ConductionVelocity bounded(ConductionVelocity given) {
        double least = MIN_VELOCITY_RATIO * Math.max(given.along(), Math.max(given.across(), given.normal()));
        return new ConductionVelocity(
                Math.max(least, given.along()), Math.max(least, given.across()), Math.max(least, given.normal()));
    }

    private double measured(Supplier<Optional<CableVelocity.Wavefront>> wavefront, SourceLocation location) {
        double velocity = comm.max(
                comm.rank() == 0
                        ? wavefront.get().map(CableVelocity.Wavefront::velocity).orElse(0.0)
                        : 0);
        if (velocity == 0) {
            throw new BadInputException(
                    location,
                    "no wave propagates along a fibre of these cells, so their conduction velocity cannot be measured",
                    "Give it, as in speed = \"0.6 m/s\".");
        }
        return velocity;
    }
}
