package auricle.mesh.nurbs;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import auricle.mesh.format.MeshOptions;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Reads NURBS surfaces in the format that the file's beginning shows. */
public final class NurbsFiles {
    static final int MAX_PATCHES = 1000;
    static final int MAX_POINTS = 1_000_000;
    private static final int MAX_CHARACTERS = 100_000_000;

    /** A knot span must be at least this fraction of the largest knot. */
    private static final double MIN_RELATIVE_SPAN = 1e-10;

    private NurbsFiles() {}

    /** Returns whether the extension is that of a NURBS file. */
    public static boolean isOne(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches(".*\\.(nurbs|json|txt)");
    }

    /**
     * Reads the patches, in mm.
     *
     * @param options give the unit; only Auricle's own format states one
     */
    public static List<Patch> read(Path file, MeshOptions options) {
        String text = TextFile.read(file, MAX_CHARACTERS);
        boolean isJson = text.stripLeading().startsWith("{");
        LineScanner scanner = new LineScanner(file, isJson ? "" : text);
        boolean isOwn = scanner.startsWith(NurbsText.MARK);
        List<Patch> patches =
                isJson ? GeomdlReader.read(file, text) : isOwn ? NurbsText.read(scanner) : GeoPdesReader.read(scanner);
        if (patches.isEmpty() || patches.size() > MAX_PATCHES) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "has " + patches.size() + " patches",
                    "Give from 1 to " + MAX_PATCHES + ".");
        }
        double unit = options.mmPerUnit()
                .orElseGet(() -> isOwn
                        ? 1
                        : options.fallbackMmPerUnit()
                                .orElseThrow(() -> new BadInputException(
                                        SourceLocation.of(file),
                                        "this format has no unit of length",
                                        "Give one, as in unit = \"mm\".")));
        return patches.stream().map(patch -> patch.scaled(unit)).toList();
    }

    /** Refuses knots that give no continuous basis. */
    static KnotVector checked(KnotVector knots, SourceLocation location) {
        double[] values = knots.values();
        int p = knots.degree();
        String fault = "";
        if (knots.count() <= p || knots.count() > MAX_POINTS) {
            fault = "there are too few or too many knots for degree " + p;
        } else if (IntStream.range(1, values.length + (knots.isPeriodic() ? 1 : 0))
                .anyMatch(k -> !(knots.knot(k - 1) <= knots.knot(k) && Math.abs(knots.knot(k)) < 1e30))) {
            fault = "the knots are not in ascending order";
        } else if (Arrays.stream(knots.spans())
                .anyMatch(i -> knots.knot(i + 1) - knots.knot(i)
                        < Math.max(
                                1e-30,
                                MIN_RELATIVE_SPAN
                                        * Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]))))) {
            fault = "two knots differ by no more than rounding";
        } else if (knots.spans().length == 0 || (knots.isPeriodic() && knots.knot(-1) == values[0])) {
            fault = "the knots leave no span, or repeat the end of the period";
        } else if (IntStream.range(knots.isPeriodic() ? 0 : 1, knots.count())
                .anyMatch(k -> knots.knot(k) == knots.knot(k + p))) {
            fault = "the multiplicity of an inner knot exceeds the degree, so the surface is discontinuous";
        }
        if (!fault.isEmpty()) {
            throw new BadInputException(location, fault, "Check the degree and the knots of this direction.");
        }
        return knots;
    }

    /** Refuses control points that give no surface. */
    static Patch checked(Patch patch, SourceLocation location) {
        for (int k = 0; k < patch.count(); k++) {
            double weight = patch.points()[4 * k + 3];
            if (!(weight > 1e-12 && weight < 1e12 && patch.control(k).length() < 1e9)) {
                throw new BadInputException(
                        location,
                        "control point " + (k + 1)
                                + " of this patch has a weight that is not positive, or lies too far out",
                        "Check its numbers.");
            }
        }
        Patch clamped = patch.divided(1, 1);
        if (Arrays.stream(clamped.u().spans()).limit(100).allMatch(i -> {
            Patch.Sample sample = clamped.sample(
                    0.6 * clamped.u().knot(i) + 0.4 * clamped.u().knot(i + 1),
                    0.6 * clamped.v().knot(0)
                            + 0.4 * clamped.v().knot(clamped.v().count()));
            return sample.alongU().unit().cross(sample.alongV().unit()).length() < 1e-9;
        })) {
            throw new BadInputException(location, "this patch has no area", "Check the order of its control points.");
        }
        return patch;
    }

    static int pointCount(KnotVector u, KnotVector v, SourceLocation location) {
        if ((long) u.count() * v.count() > MAX_POINTS) {
            throw new BadInputException(
                    location,
                    "a patch has more than " + Numbers.counted(MAX_POINTS, "control point"),
                    "Give a coarser one, and a spacing.");
        }
        return u.count() * v.count();
    }
}
