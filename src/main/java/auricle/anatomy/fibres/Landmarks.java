package auricle.anatomy.fibres;

import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Vector3;
import auricle.mesh.surface.Opening;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Identifies the openings of an atrium from its shape and the user's overrides. */
final class Landmarks {
    /**
     * If no closed appendage is found and there are at least this many openings beside the valve, one is the appendage.
     */
    private static final int WITH_OPEN_APPENDAGE = 5;

    /** More openings than this are defects, and each would cost a solve. */
    private static final int MAX_OPENINGS = 24;

    final List<Landmark> openings = new ArrayList<>();
    final Optional<Septum> septum;
    final Landmark mitral;
    final Optional<Landmark> appendage;

    /** The superior vein comes first on each side. */
    final List<Landmark> left = new ArrayList<>();

    final List<Landmark> right = new ArrayList<>();

    private final AtrialSurface atrium;
    private final SourceLocation location;
    private final List<Landmark> named = new ArrayList<>();

    Landmarks(AtrialSurface atrium, List<Opening> holes, LandmarkOverrides overrides, SourceLocation location) {
        this.atrium = atrium;
        this.location = location;
        for (Opening hole : holes) {
            openings.add(new Landmark(openings.size() + 1, hole.nodes(), hole.centre(), hole.perimeter()));
        }
        if (holes.isEmpty() || holes.size() > MAX_OPENINGS) {
            throw new BadInputException(
                    location,
                    "has " + Numbers.counted(holes.size(), "opening") + ", where an atrium has 1 to " + MAX_OPENINGS,
                    "Cut the surface open at the mitral valve and the veins, and close other holes with --pinhole.");
        }
        LandmarkSpec valve = overrides.mitral();
        Landmark first = valve == null ? openings.getFirst() : locate(valve);
        if (valve != null && first.number() == 0) {
            throw new BadInputException(valve.location(), "is not at an opening", "Choose among: " + openings + ".");
        }
        septum = openings.stream()
                .filter(opening -> !opening.isSame(first))
                .findFirst()
                .flatMap(second -> Septum.between(atrium, first, second))
                .map(found -> valve == null && hasFewerOnLeft(found) ? found.swapped() : found);
        mitral = septum.map(Septum::mitral).orElse(first);
        named.add(mitral);
        overrides.leftVeins().forEach(spec -> left.add(claim(spec)));
        overrides.rightVeins().forEach(spec -> right.add(claim(spec)));
        LandmarkSpec appendageSpec = overrides.appendage();
        Optional<Landmark> known = appendageSpec == null
                ? AppendageApex.tip(
                        atrium, Stream.concat(openings.stream(), named.stream()).toList(), this::isLeft)
                : appendageSpec instanceof LandmarkSpec.Absent ? Optional.empty() : Optional.of(claim(appendageSpec));
        List<Landmark> unassigned = openings.stream()
                .filter(opening -> isLeft(opening.nodes()[0]) && named.stream().noneMatch(opening::isSame))
                .toList();
        boolean isOpen = appendageSpec == null && known.isEmpty();
        if (left.isEmpty() && right.isEmpty()) {
            clusterVeins(unassigned, known);
        } else if (left.isEmpty() || right.isEmpty()) {
            (left.isEmpty() ? left : right).addAll(unassigned);
        }
        if (left.isEmpty() || right.isEmpty()) {
            throw missing("the " + (left.isEmpty() ? "left" : "right") + " veins", "--left-vein and --right-vein");
        }
        Vector3 anterior = anterior(known);
        appendage = isOpen ? openAppendage(unassigned, anterior) : known;
        Comparator<Landmark> superiorFirst =
                Comparator.comparingDouble(vein -> -vein.centre().dot(anterior));
        if (overrides.leftVeins().isEmpty()) {
            left.sort(superiorFirst);
        }
        if (overrides.rightVeins().isEmpty()) {
            right.sort(superiorFirst);
        }
    }

    /** Returns whether a node is in the left atrium. */
    boolean isLeft(int node) {
        return septum.isEmpty() || septum.get().isLeft(node);
    }

    Landmark locate(LandmarkSpec spec) {
        return switch (spec) {
            case LandmarkSpec.Numbered(int number, SourceLocation option) -> {
                if (number < 1 || number > openings.size()) {
                    throw new BadInputException(option, "there is no such opening", "Choose among: " + openings + ".");
                }
                yield openings.get(number - 1);
            }
            case LandmarkSpec.Near(Vector3 point, SourceLocation option) -> {
                double gap = atrium.distanceTo(point);
                if (gap > Math.sqrt(atrium.area(_ -> true)) / 4) {
                    throw new BadInputException(
                            option,
                            "is " + Numbers.rounded(gap, 3) + " mm from the atrium",
                            "Give a point in mm on the wall, or one of: " + openings + ".");
                }
                yield openings.stream()
                        .filter(opening -> opening.distanceTo(point) < gap)
                        .min(Comparator.comparingDouble(opening -> opening.distanceTo(point)))
                        .orElseGet(() -> Landmark.at(atrium, atrium.nodeAt(point)));
            }
            case LandmarkSpec.Absent(SourceLocation option) ->
                throw new BadInputException(option, "this landmark is needed", "Give an opening or a point.");
        };
    }

    private Landmark claim(LandmarkSpec spec) {
        Landmark landmark = locate(spec);
        if (named.stream().anyMatch(landmark::isSame) || !isLeft(landmark.nodes()[0])) {
            throw new BadInputException(
                    spec.location(),
                    landmark + " is already another landmark, or in the right atrium",
                    "Choose another, or set --mitral too.");
        }
        named.add(landmark);
        return landmark;
    }

    /** A left atrium has four veins, and a right one two. */
    private boolean hasFewerOnLeft(Septum found) {
        return 2
                        * openings.stream()
                                .filter(hole -> found.isLeft(hole.nodes()[0]))
                                .count()
                <= openings.size();
    }

    /**
     * Splits the veins into the two tightest clusters. The left is the nearer to the appendage, or else to the valve.
     */
    private void clusterVeins(List<Landmark> veins, Optional<Landmark> tip) {
        double least = Double.POSITIVE_INFINITY;
        Vector3 anchor = tip.orElse(mitral).centre();
        for (Landmark a : veins) {
            for (Landmark b : veins) {
                Map<Boolean, List<Landmark>> groups = veins.stream()
                        .collect(Collectors.groupingBy(
                                vein -> a.distanceTo(vein.centre()) < b.distanceTo(vein.centre())));
                double sumOfSquares = groups.values().stream()
                        .mapToDouble(Landmarks::sumOfSquares)
                        .sum();
                if (groups.size() == 2 && sumOfSquares < least) {
                    least = sumOfSquares;
                    List<List<Landmark>> sides = groups.values().stream()
                            .sorted(Comparator.comparingDouble(side ->
                                    Landmark.centreOf(side).minus(anchor).length()))
                            .toList();
                    left.clear();
                    left.addAll(sides.getFirst());
                    right.clear();
                    right.addAll(sides.getLast());
                }
            }
        }
    }

    private static double sumOfSquares(List<Landmark> group) {
        Vector3 centre = Landmark.centreOf(group);
        return group.stream()
                .mapToDouble(vein -> Math.pow(vein.distanceTo(centre), 2))
                .sum();
    }

    /**
     * Returns the anterior normal of the plane through the valve's and the veins' centres. The appendage gives its
     * sign, even in a mirror image.
     */
    private Vector3 anterior(Optional<Landmark> tip) {
        Vector3 toLeft = Landmark.centreOf(left).minus(mitral.centre());
        Vector3 normal = toLeft.cross(Landmark.centreOf(right).minus(mitral.centre()));
        boolean isMirrored =
                tip.isPresent() && tip.get().centre().minus(mitral.centre()).dot(normal) < 0;
        return normal.times(isMirrored ? -1 : 1);
    }

    /** Picks the most anterior opening on the left, or the one that the user's veins leave over. */
    private Optional<Landmark> openAppendage(List<Landmark> unassigned, Vector3 anterior) {
        boolean isAmongVeins = left.size() > 1 && left.size() + right.size() >= WITH_OPEN_APPENDAGE;
        Optional<Landmark> mostAnterior = unassigned.stream()
                .filter(opening -> left.contains(opening) ? isAmongVeins : !right.contains(opening))
                .max(Comparator.comparingDouble(opening -> opening.centre().dot(anterior)));
        mostAnterior.ifPresent(left::remove);
        return mostAnterior;
    }

    private BadInputException missing(String part, String options) {
        return new BadInputException(
                location,
                "nothing was found for " + part,
                "Give an opening's number or a point X,Y,Z with " + options + ". There are: " + openings + ".");
    }
}
