package auricle.simulation.setup;

import auricle.anatomy.AblationLine;
import auricle.anatomy.RandomField;
import auricle.casefile.Substrate;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.monitor.RunLog;
import auricle.partition.Part;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Applies a case's fibrosis and scars to its myocardium. The result does not depend on the number of ranks. */
final class Remodelling {
    /**
     * A remodelled part of the mesh.
     *
     * @param part the part, with the tags of fibrosis and scar
     * @param scars for each scar element, the index of the tissue that it replaces; otherwise {@link Domain#EMPTY}
     */
    record Remodelled(Part part, int[] scars) {}

    /** A pattern's values are sorted into this many histogram bins, which limits how closely its fraction is met. */
    private static final int BINS = 1 << 16;

    /**
     * Element measures are rounded to this many quanta of the largest, since integer sums do not depend on their order.
     */
    private static final double QUANTA = 1 << 16;

    private final Communicator comm;
    private final Part part;
    private final Mesh mesh;
    private final MaterialTable materialTable;
    private final MeshQueries queries;
    private final boolean[] myocardium;
    private final int[] myocardialNodes;
    private final int[] scars;

    private Remodelling(Communicator comm, Part given, MaterialTable materialTable) {
        this.comm = comm;
        this.materialTable = materialTable;
        mesh = given.mesh().withTags(given.mesh().tags().clone());
        part = given.withMesh(mesh);
        queries = new MeshQueries(comm, part);
        boolean[] faces = FaceElements.of(mesh);
        myocardium = new boolean[mesh.elementCount()];
        boolean[] corners = new boolean[mesh.nodeCount()];
        for (int element = 0; element < myocardium.length; element++) {
            int tag = mesh.tags()[element];
            myocardium[element] = materialTable.isMyocardium(tag) && (!faces[element] || materialTable.isNamed(tag));
            for (int corner = 0; myocardium[element] && corner < mesh.cornerCount(element); corner++) {
                corners[mesh.node(element, corner)] = true;
            }
        }
        myocardialNodes =
                IntStream.range(0, corners.length).filter(node -> corners[node]).toArray();
        scars = new int[myocardium.length];
        Arrays.fill(scars, Domain.EMPTY);
    }

    /** Collective. */
    static Remodelled of(
            Communicator comm, Part part, List<Substrate> substrates, MaterialTable materialTable, RunLog log) {
        if (substrates.isEmpty()) {
            return new Remodelled(part, new int[0]);
        }
        Remodelling remodelling = new Remodelling(comm, part, materialTable);
        double whole = remodelling.measure(remodelling.myocardium);
        for (int k = 0; k < substrates.size(); k++) {
            Substrate substrate = substrates.get(k);
            boolean[] chosen = remodelling.choose(substrate);
            long count =
                    remodelling.queries.elements(element -> chosen[element]).number();
            if (count == 0) {
                throw new BadInputException(
                        substrate.location(),
                        "this substrate holds no myocardial element",
                        "Widen its region or share, or lower its threshold. "
                                + BoundingBox.of(comm, part.mesh()).hint());
            }
            log.note("Substrate " + (k + 1) + ": " + (substrate.isScar() ? "scar" : "fibrosis") + " in "
                    + Numbers.counted(count, "element") + ", "
                    + Numbers.rounded(100 * remodelling.measure(chosen) / whole, 3) + "% of the myocardium");
            remodelling.apply(substrate, chosen);
        }
        return new Remodelled(remodelling.part, remodelling.scars);
    }

    private boolean[] choose(Substrate substrate) {
        boolean[] chosen = myocardium.clone();
        substrate.region().ifPresent(region -> {
            Regions.requireKnown(region, substrate.location(), queries);
            keep(chosen, region.elements(mesh, part.nodeIds()));
        });
        substrate.line().ifPresent(line -> {
            if (comm.any(myocardialNodes.length > 0)) {
                keep(chosen, new AblationLine(comm, part, myocardialNodes, line.points(), line.width())::covers);
            }
        });
        substrate.field().ifPresent(field -> keep(chosen, byField(field, chosen)));
        substrate.pattern().ifPresent(pattern -> keep(chosen, byPattern(pattern, chosen)));
        return chosen;
    }

    private void apply(Substrate substrate, boolean[] chosen) {
        for (int element = 0; element < chosen.length; element++) {
            if (chosen[element]) {
                scars[element] = substrate.isScar() ? materialTable.indexOf(mesh.tags()[element]) : Domain.EMPTY;
                myocardium[element] = !substrate.isScar();
                mesh.tags()[element] = substrate.tag();
            }
        }
    }

    private IntPredicate byField(Substrate.Field field, boolean[] candidates) {
        float[] values = new InputField(comm, part, field.source()).atElements();
        if (field.above().isPresent()) {
            float threshold = (float) field.above().getAsDouble();
            return element -> values[element] > threshold;
        }
        MeshQueries.Count outOfRange =
                queries.elements(element -> candidates[element] && (values[element] < 0 || values[element] > 1));
        if (outOfRange.number() > 0) {
            throw new BadInputException(
                    field.source().location(),
                    "a field without a threshold is a probability, but that of element " + outOfRange.first()
                            + " lies outside 0 to 1",
                    "Add a threshold, as in above = 1.2, or scale the field.");
        }
        // The seed is negated, so that these draws are independent of a pattern with the same seed.
        RandomField uniform = new RandomField(-1L - field.seed(), 0);
        return element -> uniform.at(Vector3.ZERO, part.elementIds()[element]) < values[element];
    }

    /** Selects the candidates with the lowest random values, until they make up the pattern's fraction. */
    private IntPredicate byPattern(Substrate.Pattern pattern, boolean[] candidates) {
        RandomField noise = new RandomField(pattern.seed(), pattern.size());
        double largest =
                comm.max(counted(candidates).mapToDouble(mesh::measure).max().orElse(0));
        int[] bins = new int[candidates.length];
        Arrays.setAll(
                bins,
                element -> candidates[element]
                        ? (int) (BINS * noise.at(mesh.centre(element), part.elementIds()[element]))
                        : 0);
        double[] measures = new double[BINS];
        counted(candidates).forEach(e -> measures[bins[e]] += Math.ceil(QUANTA * mesh.measure(e) / largest));
        comm.allReduce(Communicator.Reduction.SUM, measures, BINS);
        Arrays.parallelPrefix(measures, Double::sum);
        int last = IntStream.range(0, BINS)
                .filter(k -> measures[k] >= pattern.fraction() * measures[BINS - 1])
                .findFirst()
                .orElse(BINS);
        return element -> bins[element] <= last;
    }

    private double measure(boolean[] elements) {
        return comm.sum(counted(elements).mapToDouble(mesh::measure).sum());
    }

    private IntStream counted(boolean[] elements) {
        return IntStream.range(0, elements.length).filter(element -> elements[element] && queries.owns(element));
    }

    private static void keep(boolean[] chosen, IntPredicate condition) {
        for (int element = 0; element < chosen.length; element++) {
            chosen[element] = chosen[element] && condition.test(element);
        }
    }
}
