package auricle.anatomy.fibres;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The landmarks that the user has set. Those that are null or empty are found.
 *
 * @param leftVeins the superior first, as are the right
 * @param bundleWidth in mm
 */
public record Choices(
        @Nullable Site mitral,
        @Nullable Site appendage,
        List<Site> leftVeins,
        List<Site> rightVeins,
        @Nullable Site bundleStart,
        @Nullable Site bundleEnd,
        OptionalDouble bundleWidth) {
    public static final Choices NONE =
            new Choices(null, null, List.of(), List.of(), null, null, OptionalDouble.empty());
}
