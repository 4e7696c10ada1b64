package auricle.mesh.nurbs;

import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The geometry files of GeoPDEs and of the NURBS toolbox's nrbexport, versions 0.6 to 2.1. Subdomains become tags.
 * Interfaces are found from the control points, so their sections and those of boundaries are passed over.
 */
final class GeoPdesReader {
    private GeoPdesReader() {}

    static List<Patch> read(LineScanner words) {
        if (!words.isNumeric() || words.size() > 5) {
            throw words.fault(
                    "is no NURBS file of Auricle, GeoPDEs or geomdl", "Name a surface in one of those formats.");
        }
        if (words.integer(0, 1, 3, "the number of directions") != 2) {
            throw words.fault("holds curves or volumes", "Give a surface, which has two directions.");
        }
        // From version 1.0 on, the dimension of the space follows. Only the patches' own lines tell the versions apart.
        words.advance();
        List<Patch> patches = new ArrayList<>();
        while (words.hasLine() && !isSection(words) && patches.size() <= NurbsFiles.MAX_PATCHES) {
            if (!words.isNumeric()) {
                words.advance();
            }
            patches.add(patch(words));
        }
        for (int tag = 1; words.hasLine(); ) {
            boolean lists = words.startsWith("SUBDOMAIN");
            words.advance();
            for (int k = 0; lists && k < words.size(); k++) {
                int index = words.integer(k, 1, patches.size(), "a patch's number") - 1;
                Patch patch = patches.get(index);
                patches.set(index, new Patch(patch.u(), patch.v(), patch.points(), tag));
            }
            tag += lists ? 1 : 0;
        }
        return patches;
    }

    private static boolean isSection(LineScanner words) {
        return Stream.of("INTERFACE", "SUBDOMAIN", "BOUNDARY", "EXTERNAL").anyMatch(words::startsWith);
    }

    private static Patch patch(LineScanner words) {
        SourceLocation place = words.place();
        int[] degrees = pair(words, 1, KnotVector.MAX_DEGREE, "a degree");
        int[] counts = pair(words, 2, NurbsFiles.MAX_POINTS, "a number of control points");
        KnotVector[] knots = new KnotVector[2];
        for (int d = 0; d < 2; d++) {
            SourceLocation line = words.place();
            knots[d] = NurbsFiles.checked(
                    new KnotVector(degrees[d], words.take(counts[d] + degrees[d] + 1, "the knots"), 0), line);
        }
        int count = NurbsFiles.pointCount(knots[0], knots[1], place);
        // Weighted coordinates, a line for each axis, and then the weights.
        List<double[]> lines = new ArrayList<>();
        while (lines.size() < 3 || (lines.size() == 3 && words.isNumeric() && words.size() > 2)) {
            lines.add(words.take(count, "the control points"));
        }
        double[] points = new double[4 * count];
        Arrays.setAll(
                points,
                k -> k % 4 == 3 ? lines.getLast()[k / 4] : k % 4 < lines.size() - 1 ? lines.get(k % 4)[k / 4] : 0);
        return NurbsFiles.checked(new Patch(knots[0], knots[1], points, 1), place);
    }

    private static int[] pair(LineScanner words, int least, int most, String what) {
        int[] pair = {words.integer(0, least, most, what), words.integer(1, least, most, what)};
        words.take(2, "the two directions");
        return pair;
    }
}
