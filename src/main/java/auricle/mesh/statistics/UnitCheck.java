package auricle.mesh.statistics;

import auricle.input.Numbers;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;

/** Judges by its size whether a mesh was read in the right unit. */
public final class UnitCheck {
    /** The diagonals in mm of a small preparation and of a torso. */
    private static final double SMALLEST = 0.5;

    private static final double LARGEST = 2000;

    /** The diagonals in mm of a mouse's heart and of a human atrium. */
    private static final double SMALLEST_CHAMBER = 2;

    private static final double TYPICAL_ATRIUM = 120;

    private static final Map<String, Double> UNITS = Map.of("um", 1e-3, "mm", 1.0, "cm", 10.0, "m", 1e3);

    private UnitCheck() {}

    /** Warns of an implausible size, and names the unit that would make the mesh most like an atrium. */
    public static Optional<String> warning(MeshData data) {
        double[][] box = MeshStatistics.boundingBox(data.mesh());
        double diagonal = Vector3.at(box[1], 0).minus(Vector3.at(box[0], 0)).length();
        if (diagonal > SMALLEST && diagonal < LARGEST) {
            return Optional.empty();
        }
        double inFile = diagonal / data.mmPerUnit();
        return Optional.of("a mesh " + Numbers.rounded(diagonal, 3) + " mm across is hardly a heart's. "
                + UNITS.entrySet().stream()
                        .filter(unit ->
                                inFile * unit.getValue() > SMALLEST_CHAMBER && inFile * unit.getValue() < LARGEST)
                        .min(Comparator.comparingDouble(
                                unit -> Math.abs(Math.log(inFile * unit.getValue() / TYPICAL_ATRIUM))))
                        .map(unit -> "With --unit " + unit.getKey() + " it would be "
                                + Numbers.rounded(inFile * unit.getValue(), 3) + " mm.")
                        .orElse("Check --unit."));
    }
}
