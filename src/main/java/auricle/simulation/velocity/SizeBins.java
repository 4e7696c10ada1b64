package auricle.simulation.velocity;

import auricle.comm.Communicator;
import auricle.mesh.Mesh;
import auricle.simulation.velocity.ElementSizes.Group;
import auricle.tissue.model.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Sorts elements into bins by their group and by their smoothed size on each axis, relative to the group's mean. */
final class SizeBins {
    /** The width of a bin, in the logarithm of a size. */
    private static final double WIDTH = 0.02;

    /** So many bins on each axis make a size class. */
    private static final int PER_CLASS = 8;

    private static final int BITS = 10;
    private static final int MIDDLE = 1 << (BITS - 1);

    /** Sizes in mm, with the share of its group's volume that has about those. */
    record Bin(Group group, double[] sizes, double share) {}

    private final Domain domain;
    private final List<Group> groups;
    private final int[] binOfElement;
    private final List<Long> keys = new ArrayList<>();

    /** Collective. In a uniform mesh, every element counts as having its group's mean size. */
    SizeBins(Domain domain, ElementSizes sizes, List<Group> groups, boolean uniform) {
        this.domain = domain;
        this.groups = groups;
        Mesh mesh = domain.subdomain().part().mesh();
        int[][] groupOf = new int[domain.materials().size()][5];
        Arrays.stream(groupOf).forEach(row -> Arrays.fill(row, -1));
        Map<ElementKind, double[][]> smoothed = new HashMap<>();
        double[][][] squares = new double[groups.size()][][];
        for (int index = 0; index < groups.size(); index++) {
            Group group = groups.get(index);
            groupOf[group.tissue()][group.kind().dimension() + 1] = index;
            squares[index] = uniform ? new double[0][] : smoothed.computeIfAbsent(group.kind(), sizes::smoothedSquares);
        }
        binOfElement = new int[mesh.elementCount()];
        Map<Long, Integer> bins = new HashMap<>();
        for (int element = 0; element < binOfElement.length; element++) {
            int group =
                    domain.conducts(element) ? groupOf[domain.materialIndex(element)][mesh.cornerCount(element)] : -1;
            binOfElement[element] = -1;
            if (group >= 0) {
                int[] steps = new int[3];
                for (int axis = 0; axis < squares[group].length; axis++) {
                    double size = Math.sqrt(sizes.meanAtCorners(element, squares[group][axis]));
                    steps[axis] =
                            (int) Math.rint(Math.log(size / groups.get(group).sizes()[axis]) / WIDTH);
                }
                binOfElement[element] = bins.computeIfAbsent(key(group, steps), key -> {
                    keys.add(key);
                    return keys.size() - 1;
                });
            }
        }
    }

    /** Each element's index into {@link #bins}, or -1 if it is in none of the groups. */
    int[] binOfElement() {
        return binOfElement;
    }

    /** This rank's bins, without their shares. */
    List<Bin> bins() {
        return keys.stream().map(key -> bin(key, Double.NaN)).toList();
    }

    /** Collective. The size classes of the whole mesh, the largest shares first. */
    List<Bin> classes() {
        long[] classOfBin = keys.stream()
                .mapToLong(key -> key(
                        group(key),
                        IntStream.range(0, 3)
                                .map(axis -> PER_CLASS * (int) Math.rint((double) steps(key, axis) / PER_CLASS))
                                .toArray()))
                .toArray();
        long[] classes =
                domain.comm().union(Arrays.stream(classOfBin).distinct().toArray());
        double[] volumes = new double[classes.length];
        Mesh mesh = domain.subdomain().part().mesh();
        for (int element = 0; element < binOfElement.length; element++) {
            if (binOfElement[element] >= 0 && ElementSizes.owns(domain, element)) {
                volumes[Arrays.binarySearch(classes, classOfBin[binOfElement[element]])] += mesh.measure(element);
            }
        }
        domain.comm().allReduce(Communicator.Reduction.SUM, volumes, volumes.length);
        double[] totals = new double[groups.size()];
        for (int k = 0; k < classes.length; k++) {
            totals[group(classes[k])] += volumes[k];
        }
        // Single precision hides the order of the sums, which must not decide a tie.
        return IntStream.range(0, classes.length)
                .mapToObj(k -> bin(classes[k], (float) (volumes[k] / totals[group(classes[k])])))
                .sorted(Comparator.comparingDouble(Bin::share).reversed())
                .toList();
    }

    private Bin bin(long key, double share) {
        Group group = groups.get(group(key));
        double[] sizes = new double[group.sizes().length];
        Arrays.setAll(sizes, axis -> group.sizes()[axis] * Math.exp(WIDTH * steps(key, axis)));
        return new Bin(group, sizes, share);
    }

    private static long key(int group, int[] steps) {
        long key = group;
        for (int axis = 2; axis >= 0; axis--) {
            key = (key << BITS) + MIDDLE + Math.clamp(steps[axis], -MIDDLE, MIDDLE - 1);
        }
        return key;
    }

    private static int group(long key) {
        return (int) (key >> (3 * BITS));
    }

    private static int steps(long key, int axis) {
        return (int) ((key >> (axis * BITS)) & (2 * MIDDLE - 1)) - MIDDLE;
    }
}
