package auricle.cli.mesh;

import auricle.input.Numbers;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.statistics.MeshDefects;
import auricle.mesh.statistics.MeshStatistics;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The parts of a {@link MeshStatistics} as text. No part ends with a line break. */
final class StatisticsText {
    /** Longer lists are cut short; the JSON has them whole. */
    private static final int MAX_ROWS = 60;

    private static final String[] KINDS = {"", "lines", "triangles", "tetrahedra"};
    private static final String[] UNITS = {"", "mm", "mm^2", "mm^3"};

    private StatisticsText() {}

    static String counts(MeshStatistics statistics) {
        StringJoiner kinds = new StringJoiner(", ", " (", ")").setEmptyValue("");
        add(kinds, statistics.tetrahedra(), "tetrahedra");
        add(kinds, statistics.triangles(), "triangles");
        add(kinds, statistics.lines(), "lines");
        add(kinds, statistics.faces(), "faces or edges of others");
        return String.format(
                Locale.ROOT,
                "Nodes: %,d%nElements: %,d%s%nSize: %s, from %s%nConnected components: %,d",
                statistics.nodes(),
                statistics.elements(),
                kinds,
                size(statistics.size()),
                point(Vector3.at(statistics.low(), 0)),
                statistics.pieces());
    }

    static String shape(MeshStatistics statistics) {
        return "Edges in mm: " + range(statistics.edges()) + "\nQuality (1 is regular): " + range(statistics.quality());
    }

    static String tags(MeshStatistics statistics) {
        boolean isWall = statistics.tags().stream()
                .anyMatch(group -> group.tag() == WallTags.ENDOCARDIUM && group.dimension() == 2);
        return "Tags:"
                + statistics.tags().stream()
                        .limit(MAX_ROWS)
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
                + omittedRows(statistics.tags().size());
    }

    static String openings(MeshStatistics statistics) {
        return "Openings in surfaces: " + statistics.openings().size()
                + statistics.openings().stream()
                        .limit(MAX_ROWS)
                        .map(rim -> "\n  a rim of " + Numbers.rounded(rim.perimeter(), 3) + " mm around "
                                + point(rim.centre()))
                        .collect(Collectors.joining())
                + omittedRows(statistics.openings().size());
    }

    static String defects(MeshStatistics statistics) {
        MeshDefects defects = statistics.flaws();
        StringJoiner found = new StringJoiner(", ", "Defects: ", "")
                .setEmptyValue("Defects: none; no unused node, and no inverted, degenerate or duplicate element");
        add(found, defects.unusedNodes(), "unused nodes");
        add(found, defects.coincidentNodes(), "coincident nodes");
        add(found, defects.duplicateElements(), "duplicate elements");
        add(found, defects.degenerateElements(), "degenerate elements");
        add(found, defects.invertedTetrahedra(), "inverted tetrahedra");
        add(found, defects.nonManifoldEdges(), "non-manifold edges");
        add(found, defects.pinholes(), "pinholes");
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
        return "min " + Numbers.rounded(range.min(), 3) + ", mean " + Numbers.rounded(range.mean(), 3) + ", max "
                + Numbers.rounded(range.max(), 3);
    }

    private static String omittedRows(int rows) {
        return rows > MAX_ROWS ? "\n  and " + (rows - MAX_ROWS) + " more, which mesh info --json lists" : "";
    }

    private static void add(StringJoiner list, int count, String things) {
        if (count > 0) {
            list.add(String.format(Locale.ROOT, "%s: %,d", things, count));
        }
    }
}
