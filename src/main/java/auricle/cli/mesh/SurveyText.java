package auricle.cli.mesh;

import auricle.input.Numbers;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.statistics.MeshDefects;
import auricle.mesh.statistics.MeshStatistics;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The parts of a {@link MeshStatistics} in words. None ends with a line break. */
final class SurveyText {
    /** Longer lists are cut short; the JSON has them whole. */
    private static final int MOST_ROWS = 60;

    private static final String[] KINDS = {"", "lines", "triangles", "tetrahedra"};
    private static final String[] UNITS = {"", "mm", "mm^2", "mm^3"};

    private SurveyText() {}

    static String counts(MeshStatistics survey) {
        StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
        add(kinds, survey.tetrahedra(), "tetrahedra");
        add(kinds, survey.triangles(), "triangles");
        add(kinds, survey.lines(), "lines");
        add(kinds, survey.faces(), "faces or edges of others");
        return String.format(
                Locale.ROOT,
                "Nodes: %,d%nElements: %,d%s%nSize: %s, from %s%nPieces: %,d",
                survey.nodes(),
                survey.elements(),
                kinds,
                size(survey.size()),
                point(Vector3.at(survey.low(), 0)),
                survey.pieces());
    }

    static String shape(MeshStatistics survey) {
        return "Edges in mm: " + range(survey.edges()) + "\nQuality (1 is regular): " + range(survey.quality());
    }

    static String tags(MeshStatistics survey) {
        boolean isWall =
                survey.tags().stream().anyMatch(group -> group.tag() == WallTags.ENDOCARDIUM && group.dimension() == 2);
        return "Tags:"
                + survey.tags().stream()
                        .limit(MOST_ROWS)
                        .map(group -> String.format(
                                Locale.ROOT,
                                "%n  %5d %,11d %-10s %9s %-4s  mean edge %s mm%s",
                                group.tag(),
                                group.elements(),
                                KINDS[group.dimension()],
                                Numbers.rounded(group.measure(), 4),
                                UNITS[group.dimension()],
                                Numbers.rounded(group.meanEdge(), 3),
                                isWall ? role(group.tag()) : ""))
                        .collect(Collectors.joining())
                + rest(survey.tags().size());
    }

    static String openings(MeshStatistics survey) {
        return "Openings in surfaces: " + survey.openings().size()
                + survey.openings().stream()
                        .limit(MOST_ROWS)
                        .map(rim -> "\n  a rim of " + Numbers.rounded(rim.perimeter(), 3) + " mm around "
                                + point(rim.centre()))
                        .collect(Collectors.joining())
                + rest(survey.openings().size());
    }

    static String flaws(MeshStatistics survey) {
        MeshDefects flaws = survey.flaws();
        StringJoiner found = new StringJoiner(", ", "Flaws: ", "")
                .setEmptyValue("Flaws: none; no unused node, and no inverted, degenerate or duplicate element");
        add(found, flaws.unusedNodes(), "unused nodes");
        add(found, flaws.coincidentNodes(), "nodes at the point of another");
        add(found, flaws.duplicateElements(), "duplicate elements");
        add(found, flaws.degenerateElements(), "degenerate elements");
        add(found, flaws.invertedTetrahedra(), "inverted tetrahedra");
        add(found, flaws.nonManifoldEdges(), "non-manifold edges");
        add(found, flaws.pinholes(), "pinholes");
        return found.toString();
    }

    static String point(Vector3 point) {
        return "[" + Numbers.rounded(point.x(), 4) + ", " + Numbers.rounded(point.y(), 4) + ", "
                + Numbers.rounded(point.z(), 4) + "]";
    }

    static String size(Vector3 size) {
        return Numbers.rounded(size.x(), 3) + " x " + Numbers.rounded(size.y(), 3) + " x "
                + Numbers.rounded(size.z(), 3) + " mm";
    }

    private static String role(int tag) {
        return switch (tag) {
            case WallTags.POOL -> "  blood pool";
            case WallTags.ENDOCARDIUM -> "  endocardium";
            case WallTags.EPICARDIUM -> "  epicardium";
            default -> WallTags.includes(tag) ? "  rim" : "";
        };
    }

    static String range(MeshStatistics.Range range) {
        return "least " + Numbers.rounded(range.min(), 3) + ", mean " + Numbers.rounded(range.mean(), 3) + ", greatest "
                + Numbers.rounded(range.max(), 3);
    }

    private static String rest(int rows) {
        return rows > MOST_ROWS ? "\n  and " + (rows - MOST_ROWS) + " more, which mesh info --json lists" : "";
    }

    private static void add(StringJoiner list, int count, String things) {
        if (count > 0) {
            list.add(String.format(Locale.ROOT, "%s: %,d", things, count));
        }
    }
}
