package auricle.mesh.nurbs;

import auricle.input.SourceLocation;
import auricle.mesh.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads and writes Auricle's own format, which docs/reference/nurbs.md describes. */
public final class NurbsText {
    static final String MARK = "auricle-nurbs";
    private static final int VERSION = 1;

    private NurbsText() {}

    public static String write(List<Patch> patches) {
        StringBuilder text = new StringBuilder(MARK + " " + VERSION + "\n");
        for (Patch patch : patches) {
            text.append("patch " + patch.tag() + "\n" + line("u", patch.u()) + line("v", patch.v()));
            for (int k = 0; k < patch.count(); k++) {
                Vector3 at = patch.control(k);
                text.append(at.x() + " " + at.y() + " " + at.z() + " " + patch.points()[4 * k + 3] + "\n");
            }
        }
        return text.toString();
    }

    static List<Patch> read(LineScanner scanner) {
        if (scanner.integer(1, 1, Integer.MAX_VALUE, "the version") > VERSION) {
            throw scanner.fault(
                    "the format is newer than this program's " + VERSION, "Use a later release of Auricle.");
        }
        scanner.advance();
        List<Patch> patches = new ArrayList<>();
        while (scanner.hasLine()) {
            if (!scanner.startsWith("patch") || scanner.size() != 2) {
                throw scanner.fault(
                        "a line \"patch TAG\" is expected",
                        "Check that the patch before has as many points as its knots need.");
            }
            SourceLocation location = scanner.location();
            int tag = scanner.integer(1, Integer.MIN_VALUE, Integer.MAX_VALUE, "a tag");
            scanner.advance();
            KnotVector u = knots(scanner, "u");
            KnotVector v = knots(scanner, "v");
            DoubleStream.Builder points = DoubleStream.builder();
            for (int k = NurbsFiles.pointCount(u, v, location); k > 0; k--) {
                double[] point = scanner.take(4, "x, y, z and the weight of a control point");
                points.add(point[0] * point[3])
                        .add(point[1] * point[3])
                        .add(point[2] * point[3])
                        .add(point[3]);
            }
            patches.add(NurbsFiles.checked(new Patch(u, v, points.build().toArray(), tag), location));
        }
        return patches;
    }

    private static KnotVector knots(LineScanner scanner, String name) {
        boolean periodic = scanner.word(2).equalsIgnoreCase("periodic");
        if (!scanner.startsWith(name)
                || !(periodic || scanner.word(2).equalsIgnoreCase("open"))
                || scanner.size() < 5) {
            throw scanner.fault(
                    "the knots of direction " + name + " are expected",
                    "Write them as in: " + name + " 2 open 0 0 0 1 1 1");
        }
        int degree = scanner.integer(1, 1, KnotVector.MAX_DEGREE, "the degree");
        double[] values = scanner.numbers(3);
        int last = values.length - 1;
        if (periodic && !(values[last] > values[0])) {
            throw scanner.fault(
                    "the period has no length", "End the line with the knot at which the next period begins.");
        }
        KnotVector knots = periodic
                ? new KnotVector(degree, Arrays.copyOf(values, last), values[last] - values[0])
                : new KnotVector(degree, values, 0);
        NurbsFiles.checked(knots, scanner.location());
        scanner.advance();
        return knots;
    }

    private static String line(String name, KnotVector knots) {
        return IntStream.range(0, knots.values().length + (knots.isPeriodic() ? 1 : 0))
                .mapToObj(k -> Double.toString(knots.knot(k)))
                .collect(Collectors.joining(
                        " ", name + " " + knots.degree() + (knots.isPeriodic() ? " periodic " : " open "), "\n"));
    }
}
