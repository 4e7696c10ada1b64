package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.purkinje.FibreVelocity;
import auricle.tissue.time.CableVelocity;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** The speeds of an eikonal model: given, or measured on one long fibre of a tissue's or the network's cells. */
public record EikonalVelocities(Communicator comm, RunLog observer) {
    /** Of the speed along the fibres. The metric of a lower one would be lost in rounding. */
    private static final double SLOWEST = 1e-2;

    /** Collective. Squared, on a tissue's axes; empty if it conducts nothing. Speeds go with the root of the conductivity. */
    public Optional<Conductivity> squared(Case.Tissue tissue) {
        Conductivity axes = tissue.conductivity();
        double greatest = Math.max(axes.along(), Math.max(axes.across(), axes.normal()));
        if (greatest == 0) {
            return Optional.empty();
        }
        double diffusivity = greatest / (tissue.surfaceToVolume() * tissue.capacitance());
        double factor = tissue.hasSpeed()
                ? 1
                : Math.pow(measured(() -> FibreVelocity.resolved(tissue.cell(), diffusivity), tissue.place()), 2)
                        / greatest;
        DoubleUnaryOperator square = value -> factor * Math.max(value, SLOWEST * SLOWEST * greatest);
        var squares = new Conductivity(
                square.applyAsDouble(axes.along()),
                square.applyAsDouble(axes.across()),
                square.applyAsDouble(axes.normal()));
        if (!tissue.hasSpeed()) {
            observer.note("Speeds measured for " + tissue.cell().name() + ": "
                    + Numbers.rounded(Math.sqrt(squares.along()), 4) + " mm/ms along the fibres, "
                    + Numbers.rounded(Math.sqrt(squares.across()), 4) + " across");
        }
        return Optional.of(squares);
    }

    /** Collective. */
    public double of(ConductionSystem system) {
        Purkinje asked = system.asked();
        return asked.speed().orElseGet(() -> {
            double speed = measured(() -> FibreVelocity.along(system.fibre(), asked.spacing()), asked.place());
            observer.note("Speed measured for the network: " + Numbers.rounded(speed, 4) + " mm/ms");
            return speed;
        });
    }

    private double measured(Supplier<Optional<CableVelocity.Front>> front, SourceLocation place) {
        double speed = comm.max(
                comm.rank() == 0 ? front.get().map(CableVelocity.Front::speed).orElse(0.0) : 0);
        if (speed == 0) {
            throw new BadInputException(
                    place,
                    "no front travels along a fibre of these cells, so their speed cannot be measured",
                    "Give it, as in speed = \"0.6 m/s\".");
        }
        return speed;
    }
}
