package auricle.anatomy.fibres;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The landmarks that the user has set. Those that are null or empty are detected.
 *
 * @param leftVeins the superior vein comes first, as in {@code rightVeins}
 * @param bundleWidth in mm
 */
public record LandmarkOverrides(
        @Nullable LandmarkSpec mitral,
        @Nullable LandmarkSpec appendage,
        List<LandmarkSpec> leftVeins,
        List<LandmarkSpec> rightVeins,
        @Nullable LandmarkSpec bundleStart,
        @Nullable LandmarkSpec bundleEnd,
        OptionalDouble bundleWidth) {
    public static final LandmarkOverrides NONE =
            new LandmarkOverrides(null, null, List.of(), List.of(), null, null, OptionalDouble.empty());
}
