package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.fem.Simplex;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Conductivity;
import auricle.mesh.DuplicateElements;
import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.monitor.RunLog;
import auricle.simulation.setup.MaterialTable.Entry;
import auricle.simulation.setup.MeshQueries.Count;
import auricle.simulation.setup.Remodelling.Remodelled;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gives each element its material, and checks that the case's tables and the mesh suit each other. */
final class MaterialAssignment {
    /** A fibre that leaves its surface by more than about 25 degrees loses a fifth of its effect. */
    private static final double TANGENT = 0.9;

    private final Mesh mesh;
    private final MeshQueries queries;
    private final RunLog log;
    private final SourceLocation meshLocation;
    private final boolean lenient;
    private final int[] materialOf;

    private MaterialAssignment(Mesh mesh, MeshQueries queries, RunLog log, MeshSpec spec) {
        this.mesh = mesh;
        this.queries = queries;
        this.log = log;
        meshLocation = spec.location();
        lenient = spec.lenient();
        materialOf = new int[mesh.elementCount()];
    }

    /** Collective. Returns the material index of each element of a part, or {@link Domain#EMPTY}. */
    static int[] of(Case problem, MaterialTable materialTable, Remodelled myocardium, MeshQueries queries, RunLog log) {
        MaterialAssignment assignment = new MaterialAssignment(myocardium.part().mesh(), queries, log, problem.mesh());
        assignment.claim(materialTable, myocardium.scars());
        assignment.dropDegenerateElements();
        if (problem.mesh().source() instanceof MeshSpec.Source.File) {
            assignment.dropDuplicates(materialTable, myocardium.part().elementIds());
        }
        if (assignment.lenient
                && queries.elements(element -> assignment.materialOf[element] != Domain.EMPTY)
                                .number()
                        == 0) {
            throw new BadInputException(
                    assignment.meshLocation,
                    "no region has any of the mesh's tags, which are " + MeshQueries.list(queries.tags(_ -> true)),
                    "Give a region one of them.");
        }
        for (int index = 0; index < materialTable.all().size(); index++) {
            Optional<ConductionVelocity> wanted = index < problem.tissues().size()
                    ? problem.tissues().get(index).velocity()
                    : Optional.empty();
            assignment.check(materialTable.all().get(index), index, wanted);
        }
        return assignment.materialOf;
    }

    private void claim(MaterialTable materialTable, int[] scars) {
        materialTable.all().stream()
                .filter(_ -> !lenient)
                .forEach(entry -> queries.requireTags(
                        entry.elements().tags(), entry.elements().location()));
        boolean[] faces = FaceElements.of(mesh);
        IntPredicate carriesTagOnly = element -> faces[element] && !materialTable.isNamed(mesh.tags()[element]);
        Arrays.setAll(materialOf, e -> carriesTagOnly.test(e) ? Domain.EMPTY : materialTable.indexOf(mesh.tags()[e]));
        warnOfSharedTags(faces);
        IntPredicate isScar = element -> element < scars.length && scars[element] != Domain.EMPTY;
        IntStream.range(0, scars.length)
                .filter(isScar.and(element -> !materialTable.isNamed(mesh.tags()[element])))
                .forEach(element -> materialOf[element] = materialTable.scarOf(scars[element]));
        long[] unclaimed = queries.tags(element -> materialOf[element] == Domain.EMPTY
                && !faces[element]
                && !materialTable.isNamed(mesh.tags()[element])
                && !isScar.test(element));
        if (unclaimed.length > 0 && lenient) {
            log.note("In no region, and left out: the elements with tag " + MeshQueries.list(unclaimed));
        } else if (unclaimed.length > 0) {
            throw new BadInputException(
                    materialTable.all().getFirst().elements().location(),
                    "no [[tissue]] or [[bath]] claims the mesh's elements with tag " + MeshQueries.list(unclaimed),
                    "Add each to the tags of a table, or give one table no tags, so that it takes the rest.");
        }
    }

    /**
     * Gmsh numbers physical groups separately in each dimension, so a tag meant for a volume may name its surface too.
     */
    private void warnOfSharedTags(boolean[] faces) {
        long[] ofFaces = queries.tags(element -> faces[element] && materialOf[element] != Domain.EMPTY);
        if (ofFaces.length == 0) {
            return;
        }
        long[] shared =
                queries.tags(element -> !faces[element] && Arrays.binarySearch(ofFaces, mesh.tags()[element]) >= 0);
        if (shared.length > 0) {
            log.warn("Tag " + MeshQueries.list(shared)
                    + " is also on faces or edges of other elements, and these conduct"
                    + " too. If they should not, give them another tag, or leave tags out of the table.");
        }
    }

    private void dropDegenerateElements() {
        boolean[] flat = new boolean[materialOf.length];
        for (int element = 0; element < flat.length; element++) {
            flat[element] = materialOf[element] != Domain.EMPTY
                    && Simplex.of(mesh, element).isDegenerate();
            materialOf[element] = flat[element] ? Domain.EMPTY : materialOf[element];
        }
        Count count = queries.elements(element -> flat[element]);
        if (count.number() > 0) {
            log.warn("Left out for having no length, area or volume: " + describe(count) + ".");
        }
    }

    /** Gmsh 2.2 repeats an element for each of its groups. One whose tag a table names stays, or else the first. */
    private void dropDuplicates(MaterialTable materialTable, long[] numbers) {
        BitSet duplicates = DuplicateElements.of(
                mesh,
                element -> materialOf[element] != Domain.EMPTY,
                element -> numbers[element] + (materialTable.isNamed(mesh.tags()[element]) ? Long.MIN_VALUE : 0));
        duplicates.stream().forEach(element -> materialOf[element] = Domain.EMPTY);
        Count count = queries.elements(duplicates::get);
        if (count.number() > 0) {
            log.warn("Left out for having the same nodes as another: " + describe(count) + ".");
        }
    }

    private void check(Entry entry, int index, Optional<ConductionVelocity> wanted) {
        IntPredicate filled = element -> materialOf[element] == index;
        long size = queries.elements(filled).number();
        if (size == 0 && lenient) {
            log.warn(entry.location() + ": this region has no element of the mesh.");
            return;
        }
        if (size == 0) {
            throw new BadInputException(
                    entry.location(),
                    "no element of the mesh is left for this table",
                    "Give it tags that no other table claims, or remove it.");
        }
        List<Conductivity> conductivities = switch (entry.material()) {
            case Material.Myocardium tissue ->
                List.of(
                        tissue.intracellular(),
                        tissue.extracellular().orElse(tissue.intracellular()),
                        wanted.map(ConductionVelocity::squared).orElse(tissue.intracellular()));
            case Material.PrescribedVelocity tissue -> List.of(tissue.velocity().squared());
            case Material.Bath bath -> List.of(bath.conductivity());
        };
        if (conductivities.stream().anyMatch(Conductivity::needsFibres)) {
            checkAxes("fibres", mesh::fibre, entry, filled, size);
            Count notTangent = queries.elements(filled.and(this::fibreLeavesSurface));
            if (notTangent.number() > 0) {
                log.warn(entry.location() + ": the fibre is not tangent to the surface in " + describe(notTangent)
                        + ". Only its tangent part conducts.");
            }
        }
        if (conductivities.stream().anyMatch(Conductivity::needsSheets) && !lacksSheets(filled)) {
            // A line has one axis only.
            checkAxes("sheets", mesh::sheet, entry, filled.and(element -> mesh.cornerCount(element) > 2), size);
        }
    }

    /** Tests whether missing sheets are tolerated, in which case the transverse conductivity serves on that axis. */
    private boolean lacksSheets(IntPredicate filled) {
        return lenient
                && queries.elements(filled.and(element -> mesh.sheet(element).length() > 0))
                                .number()
                        == 0;
    }

    private void checkAxes(String name, IntFunction<Vector3> axes, Entry entry, IntPredicate filled, long size) {
        Count lacking =
                queries.elements(filled.and(element -> axes.apply(element).length() == 0));
        if (lacking.number() == size) {
            throw new BadInputException(
                    entry.location(),
                    "this conductivity needs " + name + ", and the mesh (" + meshLocation
                            + ") has none in these elements",
                    "Supply them with the mesh, set mesh." + name + ", or make the conductivity the same on the axes.");
        }
        if (lacking.number() > 0) {
            log.warn(entry.location() + ": the mesh has no " + name + " in " + describe(lacking)
                    + ". The conductivity across the fibres stands in for the missing axis.");
        }
    }

    private boolean fibreLeavesSurface(int element) {
        Vector3 fibre = mesh.fibre(element);
        return mesh.cornerCount(element) == 3
                && Simplex.of(mesh, element).tangentPart(fibre).length() < TANGENT * fibre.length();
    }

    private static String describe(Count count) {
        return Numbers.counted(count.number(), "element") + " (the first is number " + count.first() + ")";
    }
}
