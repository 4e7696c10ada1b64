package auricle.measure.phase;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.mesh.WallTags;
import auricle.mesh.generate.Box;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import auricle.partition.Subdomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Voltages that are given by formulas, on a square of 20 mm. */
class SingularitiesTest {
    private static final double SPACING = 0.5;
    private static final double PERIOD = 100;

    /** The angle that grows by 2 pi from one wave to the next. */
    private interface Wave {
        double lag(Vector3 point, double time);
    }

    /** An Archimedean spiral that turns anticlockwise about a centre that drifts along x from (8.1, 9.3). */
    private static final Wave SPIRAL =
            (p, time) -> around(p, 8.1 + 0.02 * time, 9.3) + 0.4 * Math.hypot(p.x() - 8.1, p.y() - 9.3);

    @ParameterizedTest
    @CsvSource({"sheet, 1", "sheet, 3", "scrambled, 1", "scrambled, 3", "slab, 1", "slab, 3", "bath, 3", "tagged, 3"})
    void aKnownSpiralIsOneTrackThroughItsCentre(String shape, int ranks) {
        List<SortedMap<Integer, PhaseSingularity>> samples = follow(mesh(shape), ranks, SPIRAL);
        // The endocardium that is tagged is the slab's lower side, and is seen from below.
        int sign = shape.equals("tagged") ? -1 : 1;
        double z = shape.equals("slab") || shape.equals("bath") ? 1 : 0;
        for (int time = (int) PERIOD; time < samples.size(); time++) {
            assertThat(samples.get(time))
                    .as("at %d ms", time)
                    .hasSize(1)
                    .containsKey(samples.getLast().firstKey());
            PhaseSingularity tip = samples.get(time).firstEntry().getValue();
            assertThat(tip.sign()).isEqualTo(sign);
            assertThat(tip.at().minus(new Vector3(8.1 + 0.02 * time, 9.3, z)).length())
                    .isLessThan(2 * SPACING);
        }
        assertThat(samples).allMatch(sample -> sample.size() <= 1);
    }

    @Test
    void aPairHasOppositeSignsAndCancelsAtTheScaleOfTheMesh() {
        assertThat(follow(mesh("sheet"), 3, (p, _) -> around(p, 6.1, 9.3) - around(p, 13.1, 9.3))
                        .getLast()
                        .values())
                .extracting(tip -> tip.sign() * Math.round(tip.at().x()))
                .containsExactlyInAnyOrder(6L, -13L);
        assertThat(follow(mesh("sheet"), 1, (p, _) -> around(p, 9.1, 9.3) - around(p, 10.1, 9.3))
                        .subList((int) PERIOD, (int) (2 * PERIOD)))
                .allMatch(Map::isEmpty);
    }

    @ParameterizedTest
    @CsvSource({"sheet, 1", "scrambled, 3", "bath, 3"})
    void planeAndTargetWavesHaveNone(String shape, int ranks) {
        assertThat(follow(mesh(shape), ranks, (p, _) -> 0.9 * p.x() + 0.4 * p.y()))
                .allMatch(Map::isEmpty);
        assertThat(follow(mesh(shape), ranks, (p, _) -> Math.hypot(p.x() - 7, p.y() - 8)))
                .allMatch(Map::isEmpty);
    }

    @Test
    void aFilamentThroughAnUntaggedShapeIsSeenAtBothEnds() {
        Mesh sheared = mesh("slab");
        for (int node = 0; node < sheared.nodeCount(); node++) {
            sheared.coordinates()[3 * node + 2] += 0.1 * sheared.coordinate(node, 0);
        }
        assertThat(follow(sheared, 3, SPIRAL).getLast().values())
                .extracting(PhaseSingularity::sign)
                .containsExactlyInAnyOrder(1, -1);
    }

    private static double around(Vector3 point, double x, double y) {
        return Math.atan2(point.y() - y, point.x() - x);
    }

    private static Mesh mesh(String shape) {
        boolean flat = shape.equals("sheet") || shape.equals("scrambled");
        Mesh box = new Box(
                        flat ? new double[] {20, 20} : new double[] {20, 20, 1}, SPACING, shape.equals("bath") ? 1 : 0)
                .mesh();
        return shape.equals("scrambled") ? scrambled(box) : shape.equals("tagged") ? linedBelow(box) : box;
    }

    /** With a third of its triangles turned over. */
    private static Mesh scrambled(Mesh sheet) {
        int[] corners = sheet.connectivity();
        for (int k = 0; k < corners.length; k += 9) {
            int first = corners[k];
            corners[k] = corners[k + 1];
            corners[k + 1] = first;
        }
        return sheet;
    }

    private static Mesh linedBelow(Mesh slab) {
        IntStream.Builder faces = IntStream.builder();
        for (int element = 0; element < slab.elementCount(); element++) {
            int[] face = Arrays.stream(slab.connectivity(), 4 * element, 4 * element + 4)
                    .filter(node -> slab.coordinate(node, 2) == 0)
                    .toArray();
            if (face.length == 3) {
                boolean up = Mesh.uniform(slab.coordinates(), 3, face, new int[1])
                                .normal(0)
                                .z()
                        > 0;
                faces.add(face[0]).add(face[up ? 2 : 1]).add(face[up ? 1 : 2]);
            }
        }
        int[] corners = IntStream.concat(Arrays.stream(slab.connectivity()), faces.build())
                .toArray();
        int solids = slab.elementCount();
        int count = solids + (corners.length - 4 * solids) / 3;
        return new Mesh(
                slab.coordinates(),
                IntStream.rangeClosed(0, count)
                        .map(e -> 3 * e + Math.min(e, solids))
                        .toArray(),
                corners,
                IntStream.range(0, count)
                        .map(e -> e < solids ? 1 : WallTags.ENDOCARDIUM)
                        .toArray(),
                new float[0],
                new float[0]);
    }

    /** The singularities at each ms of two periods. */
    private static List<SortedMap<Integer, PhaseSingularity>> follow(Mesh whole, int ranks, Wave wave) {
        int[] owners = Partitioner.geometric().owners(whole, _ -> false, ranks);
        List<Map.Entry<Double, List<List<PhaseSingularity>>>> shares = ThreadRanks.call(ranks, comm -> {
            Part part = Part.scatter(comm, whole, owners);
            boolean[] myocardium = part.mesh().nodesOf(tag -> tag == 1);
            Subdomain subdomain = Subdomain.of(
                    comm,
                    part,
                    IntStream.range(0, myocardium.length)
                            .map(node -> myocardium[node] ? 0 : 1)
                            .toArray(),
                    2);
            Mesh mesh = subdomain.part().mesh();
            MappedSurface surface = MappedSurface.of(subdomain, e -> mesh.tags()[e] == 1, e -> mesh.tags()[e] <= 2);
            double[] voltage = new double[subdomain.groupStarts()[1]];
            double[] peaks = Arrays.stream(voltage).map(_ -> 2).toArray();
            SingularityFinder finder = new SingularityFinder(
                    subdomain, surface.triangles(), new Phase(subdomain.ownedCount(), voltage.clone(), peaks));
            List<List<PhaseSingularity>> found = new ArrayList<>();
            for (int step = 0; step <= 2 * PERIOD; step++) {
                double time = step;
                Arrays.setAll(
                        voltage, node -> 1 + Math.sin(2 * Math.PI * time / PERIOD - wave.lag(mesh.point(node), time)));
                found.add(finder.sample(voltage, time));
            }
            return Map.entry(surface.edge(), found);
        });
        Tracks tracks = new Tracks(shares.getFirst().getKey(), 1);
        return IntStream.rangeClosed(0, (int) (2 * PERIOD))
                .mapToObj(step -> tracks.follow(
                        step,
                        shares.stream()
                                .flatMap(share -> share.getValue().get(step).stream())
                                .toList()))
                .toList();
    }
}
