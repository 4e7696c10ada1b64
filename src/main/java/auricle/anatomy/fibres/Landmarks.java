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

/** Tells which opening of an atrium is which, from its shape alone and the user's choices. */
final class Landmarks {
    /** With no pouch and at least this many openings beside the valve, one of them is the appendage. */
    private static final int WITH_OPEN_APPENDAGE = 5;

    /** More openings than this are damage, and each would cost a solve. */
    private static final int MOST_OPENINGS = 24;

    final List<Landmark> openings = new ArrayList<>();
    final Optional<Septum> septum;
    final Landmark mitral;
    final Optional<Landmark> appendage;

    /** The superior first. */
    final List<Landmark> left = new ArrayList<>();

    final List<Landmark> right = new ArrayList<>();

    private final AtrialSurface shell;
    private final SourceLocation place;
    private final List<Landmark> named = new ArrayList<>();

    Landmarks(AtrialSurface shell, List<Opening> rims, LandmarkOverrides choices, SourceLocation place) {
        this.shell = shell;
        this.place = place;
        for (Opening rim : rims) {
            openings.add(new Landmark(openings.size() + 1, rim.nodes(), rim.centre(), rim.perimeter()));
        }
        if (rims.isEmpty() || rims.size() > MOST_OPENINGS) {
            throw new BadInputException(
                    place,
                    "has " + Numbers.counted(rims.size(), "opening") + ", where an atrium has 1 to " + MOST_OPENINGS,
                    "Cut the surface open at the mitral valve and the veins, and close other holes with --pinhole.");
        }
        LandmarkSpec valve = choices.mitral();
        Landmark first = valve == null ? openings.getFirst() : locate(valve);
        if (valve != null && first.number() == 0) {
            throw new BadInputException(valve.place(), "is not at an opening", "Choose among: " + openings + ".");
        }
        septum = openings.stream()
                .filter(opening -> !opening.isSame(first))
                .findFirst()
                .flatMap(second -> Septum.between(shell, first, second))
                .map(found -> valve == null && hasFewerOnLeft(found) ? found.swapped() : found);
        mitral = septum.map(Septum::mitral).orElse(first);
        named.add(mitral);
        choices.leftVeins().forEach(site -> left.add(claim(site)));
        choices.rightVeins().forEach(site -> right.add(claim(site)));
        LandmarkSpec pouch = choices.appendage();
        Optional<Landmark> known = pouch == null
                ? AppendageApex.tip(
                        shell, Stream.concat(openings.stream(), named.stream()).toList(), this::isLeft)
                : pouch instanceof LandmarkSpec.Absent ? Optional.empty() : Optional.of(claim(pouch));
        List<Landmark> spare = openings.stream()
                .filter(opening -> isLeft(opening.nodes()[0]) && named.stream().noneMatch(opening::isSame))
                .toList();
        boolean isOpen = pouch == null && known.isEmpty();
        if (left.isEmpty() && right.isEmpty()) {
            divide(spare, known);
        } else if (left.isEmpty() || right.isEmpty()) {
            (left.isEmpty() ? left : right).addAll(spare);
        }
        if (left.isEmpty() || right.isEmpty()) {
            throw missing("the " + (left.isEmpty() ? "left" : "right") + " veins", "--left-vein and --right-vein");
        }
        Vector3 front = front(known);
        appendage = isOpen ? openAppendage(spare, front) : known;
        Comparator<Landmark> superiorFirst =
                Comparator.comparingDouble(vein -> -vein.centre().dot(front));
        if (choices.leftVeins().isEmpty()) {
            left.sort(superiorFirst);
        }
        if (choices.rightVeins().isEmpty()) {
            right.sort(superiorFirst);
        }
    }

    /** Whether a node is in the left atrium. */
    boolean isLeft(int node) {
        return septum.isEmpty() || septum.get().isLeft(node);
    }

    Landmark locate(LandmarkSpec site) {
        return switch (site) {
            case LandmarkSpec.Numbered(int number, SourceLocation option) -> {
                if (number < 1 || number > openings.size()) {
                    throw new BadInputException(option, "there is no such opening", "Choose among: " + openings + ".");
                }
                yield openings.get(number - 1);
            }
            case LandmarkSpec.Near(Vector3 point, SourceLocation option) -> {
                double gap = shell.distanceTo(point);
                if (gap > Math.sqrt(shell.area(_ -> true)) / 4) {
                    throw new BadInputException(
                            option,
                            "is " + Numbers.rounded(gap, 3) + " mm from the atrium",
                            "Give a point in mm on the wall, or one of: " + openings + ".");
                }
                yield openings.stream()
                        .filter(opening -> opening.distanceTo(point) < gap)
                        .min(Comparator.comparingDouble(opening -> opening.distanceTo(point)))
                        .orElseGet(() -> Landmark.at(shell, shell.nodeAt(point)));
            }
            case LandmarkSpec.Absent(SourceLocation option) ->
                throw new BadInputException(option, "this landmark is needed", "Give an opening or a point.");
        };
    }

    private Landmark claim(LandmarkSpec site) {
        Landmark landmark = locate(site);
        if (named.stream().anyMatch(landmark::isSame) || !isLeft(landmark.nodes()[0])) {
            throw new BadInputException(
                    site.place(),
                    landmark + " is already another landmark, or in the right atrium",
                    "Choose another, or set --mitral too.");
        }
        named.add(landmark);
        return landmark;
    }

    /** A left atrium has four veins, and a right one two. */
    private boolean hasFewerOnLeft(Septum found) {
        return 2 * openings.stream().filter(rim -> found.isLeft(rim.nodes()[0])).count() <= openings.size();
    }

    /** Into the two tightest groups. The left is the nearer to the appendage, or else to the valve. */
    private void divide(List<Landmark> veins, Optional<Landmark> pouch) {
        double least = Double.POSITIVE_INFINITY;
        Vector3 anchor = pouch.orElse(mitral).centre();
        for (Landmark a : veins) {
            for (Landmark b : veins) {
                Map<Boolean, List<Landmark>> groups = veins.stream()
                        .collect(Collectors.groupingBy(
                                vein -> a.distanceTo(vein.centre()) < b.distanceTo(vein.centre())));
                double spread =
                        groups.values().stream().mapToDouble(Landmarks::spread).sum();
                if (groups.size() == 2 && spread < least) {
                    least = spread;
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

    private static double spread(List<Landmark> group) {
        Vector3 centre = Landmark.centreOf(group);
        return group.stream()
                .mapToDouble(vein -> Math.pow(vein.distanceTo(centre), 2))
                .sum();
    }

    /** Normal to the plane of the valve's and the veins' centres. The appendage tells the side, even in a mirror image. */
    private Vector3 front(Optional<Landmark> pouch) {
        Vector3 toLeft = Landmark.centreOf(left).minus(mitral.centre());
        Vector3 normal = toLeft.cross(Landmark.centreOf(right).minus(mitral.centre()));
        boolean isMirrored =
                pouch.isPresent() && pouch.get().centre().minus(mitral.centre()).dot(normal) < 0;
        return normal.times(isMirrored ? -1 : 1);
    }

    /** The foremost opening on the left, or the one that the user's veins leave over. */
    private Optional<Landmark> openAppendage(List<Landmark> spare, Vector3 front) {
        boolean isAmongVeins = left.size() > 1 && left.size() + right.size() >= WITH_OPEN_APPENDAGE;
        Optional<Landmark> foremost = spare.stream()
                .filter(opening -> left.contains(opening) ? isAmongVeins : !right.contains(opening))
                .max(Comparator.comparingDouble(opening -> opening.centre().dot(front)));
        foremost.ifPresent(left::remove);
        return foremost;
    }

    private BadInputException missing(String part, String options) {
        return new BadInputException(
                place,
                "nothing was found for " + part,
                "Give an opening's number or a point X,Y,Z with " + options + ". There are: " + openings + ".");
    }
}
