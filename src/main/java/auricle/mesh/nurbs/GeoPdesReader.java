package auricle.mesh.nurbs;

import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the geometry files of GeoPDEs and of the NURBS toolbox's nrbexport, versions 0.6 to 2.1. Subdomains become
 * tags. Interfaces are found from the control points, so their sections and those of boundaries are passed over.
 */
final class GeoPdesReader {
    private GeoPdesReader() {}

    static List<Patch> read(LineScanner scanner) {
        if (!scanner.isNumeric() || scanner.size() > 5) {
            throw scanner.fault(
                    "is no NURBS file of Auricle, GeoPDEs or geomdl", "Name a surface in one of those formats.");
        }
        if (scanner.integer(0, 1, 3, "the number of directions") != 2) {
            throw scanner.fault("holds curves or volumes", "Give a surface, which has two directions.");
        }
        // From version 1.0 on, the dimension of the space follows. Only the patches' own lines tell the versions apart.
        scanner.advance();
        List<Patch> patches = new ArrayList<>();
        while (scanner.hasLine() && !isSection(scanner) && patches.size() <= NurbsFiles.MAX_PATCHES) {
            if (!scanner.isNumeric()) {
                scanner.advance();
            }
            patches.add(patch(scanner));
        }
        for (int tag = 1; scanner.hasLine(); ) {
            boolean lists = scanner.startsWith("SUBDOMAIN");
            scanner.advance();
            for (int k = 0; lists && k < scanner.size(); k++) {
                int index = scanner.integer(k, 1, patches.size(), "a patch's number") - 1;
                Patch patch = patches.get(index);
                patches.set(index, new Patch(patch.u(), patch.v(), patch.points(), tag));
            }
            tag += lists ? 1 : 0;
        }
        return patches;
    }

    private static boolean isSection(LineScanner scanner) {
        return Stream.of("INTERFACE", "SUBDOMAIN", "BOUNDARY", "EXTERNAL").anyMatch(scanner::startsWith);
    }

    private static Patch patch(LineScanner scanner) {
        SourceLocation location = scanner.location();
        int[] degrees = pair(scanner, 1, KnotVector.MAX_DEGREE, "a degree");
        int[] counts = pair(scanner, 2, NurbsFiles.MAX_POINTS, "a number of control points");
        KnotVector[] knots = new KnotVector[2];
        for (int d = 0; d < 2; d++) {
            SourceLocation line = scanner.location();
            knots[d] = NurbsFiles.checked(
                    new KnotVector(degrees[d], scanner.take(counts[d] + degrees[d] + 1, "the knots"), 0), line);
        }
        int count = NurbsFiles.pointCount(knots[0], knots[1], location);
        // The weighted coordinates have a line for each axis, and the weights follow.
        List<double[]> lines = new ArrayList<>();
        while (lines.size() < 3 || (lines.size() == 3 && scanner.isNumeric() && scanner.size() > 2)) {
            lines.add(scanner.take(count, "the control points"));
        }
        double[] points = new double[4 * count];
        Arrays.setAll(
                points,
                k -> k % 4 == 3 ? lines.getLast()[k / 4] : k % 4 < lines.size() - 1 ? lines.get(k % 4)[k / 4] : 0);
        return NurbsFiles.checked(new Patch(knots[0], knots[1], points, 1), location);
    }

    private static int[] pair(LineScanner scanner, int min, int max, String what) {
        int[] pair = {scanner.integer(0, min, max, what), scanner.integer(1, min, max, what)};
        scanner.take(2, "the two directions");
        return pair;
    }
}
