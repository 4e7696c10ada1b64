package auricle.simulation.velocity;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plane waves of one tissue at the mean size of its elements, as {@code summary.json} holds them.
 *
 * @param tissue the table's index, from 0
 * @param calibrated whether the conductivities were found for a {@code conduction_velocity}
 * @param across null in an isotropic tissue and on a cable
 * @param normal null unless it differs from {@code across}
 */
public record TissueVelocity(
        int tissue,
        boolean calibrated,
        Axis along,
        @Nullable Axis across,
        @Nullable Axis normal) {
    /**
     * One axis of the tissue.
     *
     * @param spacing the elements' size, in mm
     * @param conductivity the effective one, in S/m
     * @param velocity on this mesh and at this step, in mm/ms; 0 for a block
     * @param resolved in a continuum of this conductivity, if that is known
     */
    public record Axis(
            double spacing,
            double conductivity,
            double velocity,
            @Nullable Double resolved) {}

    static final List<String> AXIS_NAMES = List.of("along the fibres", "across the fibres", "normal to the sheets");

    static TissueVelocity of(int tissue, boolean calibrated, List<Axis> axes) {
        return new TissueVelocity(
                tissue,
                calibrated,
                axes.getFirst(),
                axes.size() > 1 ? axes.get(1) : null,
                axes.size() > 2 ? axes.get(2) : null);
    }

    List<Axis> axes() {
        return Stream.of(along, across, normal).filter(Objects::nonNull).toList();
    }
}
