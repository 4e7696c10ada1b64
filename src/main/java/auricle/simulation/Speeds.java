package auricle.simulation;

import auricle.casefile.Case;
import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.Place;
import auricle.mesh.Conductivity;
import auricle.purkinje.FibreSpeed;
import auricle.tissue.FrontRace;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** The speeds of an eikonal model: given, or measured on one long fibre of a tissue's or the network's cells. */
record Speeds(Communicator comm, Observer observer) {
    /** Of the speed along the fibres. The metric of a lower one would be lost in rounding. */
    private static final double SLOWEST = 1e-2;

    /** Collective. Squared, on a tissue's axes; empty if it conducts nothing. Speeds go with the root of the conductivity. */
    Optional<Conductivity> squared(Case.Tissue tissue) {
        Conductivity axes = tissue.conductivity();
        double greatest = Math.max(axes.along(), Math.max(axes.across(), axes.normal()));
        if (greatest == 0) {
            return Optional.empty();
        }
        double diffusivity = greatest / (tissue.surfaceToVolume() * tissue.capacitance());
        double factor = tissue.hasSpeed()
                ? 1
                : Math.pow(measured(() -> FibreSpeed.resolved(tissue.cell(), diffusivity), tissue.place()), 2)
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
    double of(ConductionSystem system) {
        Purkinje asked = system.asked();
        return asked.speed().orElseGet(() -> {
            double speed = measured(() -> FibreSpeed.along(system.fibre(), asked.spacing()), asked.place());
            observer.note("Speed measured for the network: " + Numbers.rounded(speed, 4) + " mm/ms");
            return speed;
        });
    }

    private double measured(Supplier<Optional<FrontRace.Front>> front, Place place) {
        double speed = comm.max(
                comm.rank() == 0 ? front.get().map(FrontRace.Front::speed).orElse(0.0) : 0);
        if (speed == 0) {
            throw new BadInputException(
                    place,
                    "no front travels along a fibre of these cells, so their speed cannot be measured",
                    "Give it, as in speed = \"0.6 m/s\".");
        }
        return speed;
    }
}
