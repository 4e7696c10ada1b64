package auricle.cli.mesh;

import auricle.anatomy.fibres.LandmarkOverrides;
import auricle.anatomy.fibres.LandmarkSpec;
import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Quantity;
import auricle.input.SourceLocation;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for the atrial landmarks that a user may set. */
final class LandmarkOptions {
    @Option(names = "--mitral", paramLabel = "SITE", description = "The mitral valve. Default: the widest opening.")
    private @Nullable String mitral;

    @Option(names = "--appendage", paramLabel = "SITE", description = "The appendage's tip or opening, or none.")
    private @Nullable String appendage;

    @Option(
            names = "--left-vein",
            paramLabel = "SITE",
            description = "A left pulmonary vein. Repeat it for each, the superior first.")
    private List<String> leftVeins = new ArrayList<>();

    @Option(
            names = "--right-vein",
            paramLabel = "SITE",
            description = "A right pulmonary vein. Repeat it for each, the superior first.")
    private List<String> rightVeins = new ArrayList<>();

    @Option(names = "--bundle-start", paramLabel = "SITE", description = "The septal end of Bachmann's bundle.")
    private @Nullable String bundleStart;

    @Option(names = "--bundle-end", paramLabel = "SITE", description = "Its other end. Default: the appendage's neck.")
    private @Nullable String bundleEnd;

    @Option(
            names = "--bundle-width",
            paramLabel = "LENGTH",
            description = "The bundle's width. Default: about 11 mm in an adult.")
    private @Nullable String bundleWidth;

    LandmarkOverrides overrides() {
        return new LandmarkOverrides(
                mitral == null ? null : site("--mitral", mitral),
                appendage == null ? null : site("--appendage", appendage),
                leftVeins.stream().map(text -> site("--left-vein", text)).toList(),
                rightVeins.stream().map(text -> site("--right-vein", text)).toList(),
                bundleStart == null ? null : site("--bundle-start", bundleStart),
                bundleEnd == null ? null : site("--bundle-end", bundleEnd),
                bundleWidth == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Lengths.positive("--bundle-width", bundleWidth)));
    }

    private static LandmarkSpec site(String option, String text) {
        SourceLocation location = SourceLocation.of(option + " " + Names.quote(text));
        String bare = text.strip().replaceAll("^[\\[(]|[\\])]$", "");
        if (bare.equalsIgnoreCase("none")) {
            return new LandmarkSpec.Absent(location);
        }
        if (bare.matches("\\d{1,9}")) {
            return new LandmarkSpec.Numbered(Integer.parseInt(bare), location);
        }
        String[] parts = bare.split(",", -1);
        if (parts.length != 3) {
            throw new BadInputException(location, "is no site", "Give an opening's number, or a point X,Y,Z in mm.");
        }
        double[] point = Arrays.stream(parts)
                .mapToDouble(part -> Quantity.parse(part.strip(), location, "a coordinate", Dimension.LENGTH)
                        .value())
                .toArray();
        return new LandmarkSpec.Near(Vector3.at(point, 0), location);
    }
}
