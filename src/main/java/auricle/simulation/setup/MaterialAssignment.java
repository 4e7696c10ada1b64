package auricle.simulation.setup;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.fem.Simplex;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.mesh.DuplicateElements;
import auricle.mesh.FaceElements;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.monitor.RunLog;
import auricle.simulation.setup.MaterialTable.Table;
import auricle.simulation.setup.MeshQueries.Count;
import auricle.simulation.setup.Remodelling.Remodelled;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gives each element its material, and checks that the case's tables and the mesh suit each other. */
final class MaterialAssignment {
    /** A fibre that leaves its surface by more than about 25 degrees loses a fifth of its effect. */
    private static final double TANGENT = 0.9;

    private final Mesh mesh;
    private final MeshQueries census;
    private final RunLog observer;
    private final SourceLocation meshPlace;
    private final boolean lenient;
    private final int[] filling;

    private MaterialAssignment(Mesh mesh, MeshQueries census, RunLog observer, MeshSpec spec) {
        this.mesh = mesh;
        this.census = census;
        this.observer = observer;
        meshPlace = spec.place();
        lenient = spec.lenient();
        filling = new int[mesh.elementCount()];
    }

    /** Collective. For each element of a part, the index of its table or {@link Domain#EMPTY}. */
    static int[] of(Case problem, MaterialTable tables, Remodelled myocardium, MeshQueries census, RunLog observer) {
        MaterialAssignment filler = new MaterialAssignment(myocardium.part().mesh(), census, observer, problem.mesh());
        filler.claim(tables, myocardium.scars());
        filler.dropNullElements();
        if (problem.mesh().source() instanceof MeshSpec.Source.File) {
            filler.dropRepeats(tables, myocardium.part().elementIds());
        }
        if (filler.lenient
                && census.elements(element -> filler.filling[element] != Domain.EMPTY)
                                .number()
                        == 0) {
            throw new BadInputException(
                    filler.meshPlace,
                    "no region has any of the mesh's tags, which are " + MeshQueries.list(census.tags(_ -> true)),
                    "Give a region one of them.");
        }
        for (int index = 0; index < tables.all().size(); index++) {
            filler.check(tables.all().get(index), index);
        }
        return filler.filling;
    }

    private void claim(MaterialTable tables, int[] scars) {
        tables.all().stream()
                .filter(_ -> !lenient)
                .forEach(table -> census.requireTags(
                        table.elements().tags(), table.elements().place()));
        boolean[] faces = FaceElements.of(mesh);
        IntPredicate carriesTagOnly = element -> faces[element] && !tables.isNamed(mesh.tags()[element]);
        Arrays.setAll(filling, e -> carriesTagOnly.test(e) ? Domain.EMPTY : tables.claimant(mesh.tags()[e]));
        warnOfSharedTags(faces);
        IntPredicate isScar = element -> element < scars.length && scars[element] != Domain.EMPTY;
        IntStream.range(0, scars.length)
                .filter(isScar.and(element -> !tables.isNamed(mesh.tags()[element])))
                .forEach(element -> filling[element] = tables.scarOf(scars[element]));
        long[] unclaimed = census.tags(element -> filling[element] == Domain.EMPTY
                && !faces[element]
                && !tables.isNamed(mesh.tags()[element])
                && !isScar.test(element));
        if (unclaimed.length > 0 && lenient) {
            observer.note("In no region, and left out: the elements with tag " + MeshQueries.list(unclaimed));
        } else if (unclaimed.length > 0) {
            throw new BadInputException(
                    tables.all().getFirst().elements().place(),
                    "no [[tissue]] or [[bath]] claims the mesh's elements with tag " + MeshQueries.list(unclaimed),
                    "Add each to the tags of a table, or give one table no tags, so that it takes the rest.");
        }
    }

    /** Gmsh numbers the groups of each dimension apart, so a tag meant for a volume may name its surface too. */
    private void warnOfSharedTags(boolean[] faces) {
        long[] ofFaces = census.tags(element -> faces[element] && filling[element] != Domain.EMPTY);
        long[] shared =
                census.tags(element -> !faces[element] && Arrays.binarySearch(ofFaces, mesh.tags()[element]) >= 0);
        if (shared.length > 0) {
            observer.warn("Tag " + MeshQueries.list(shared)
                    + " is also on faces or edges of other elements, and these conduct"
                    + " too. If they should not, give them another tag, or leave tags out of the table.");
        }
    }

    private void dropNullElements() {
        boolean[] flat = new boolean[filling.length];
        for (int element = 0; element < flat.length; element++) {
            flat[element] = filling[element] != Domain.EMPTY
                    && Simplex.of(mesh, element).isDegenerate();
            filling[element] = flat[element] ? Domain.EMPTY : filling[element];
        }
        Count count = census.elements(element -> flat[element]);
        if (count.number() > 0) {
            observer.warn("Left out for having no length, area or volume: " + some(count) + ".");
        }
    }

    /** Gmsh 2.2 repeats an element for each of its groups. One whose tag a table names stays, or else the first. */
    private void dropRepeats(MaterialTable tables, long[] numbers) {
        BitSet repeats = DuplicateElements.of(
                mesh,
                element -> filling[element] != Domain.EMPTY,
                element -> numbers[element] + (tables.isNamed(mesh.tags()[element]) ? Long.MIN_VALUE : 0));
        repeats.stream().forEach(element -> filling[element] = Domain.EMPTY);
        Count count = census.elements(repeats::get);
        if (count.number() > 0) {
            observer.warn("Left out for having the same nodes as another: " + some(count) + ".");
        }
    }

    private void check(Table table, int index) {
        IntPredicate filled = element -> filling[element] == index;
        long size = census.elements(filled).number();
        if (size == 0 && lenient) {
            observer.warn(table.place() + ": this region has no element of the mesh.");
            return;
        }
        if (size == 0) {
            throw new BadInputException(
                    table.place(),
                    "no element of the mesh is left for this table",
                    "Give it tags that no other table claims, or remove it.");
        }
        List<Conductivity> conductivities = switch (table.material()) {
            case Material.Myocardium tissue ->
                List.of(tissue.intracellular(), tissue.extracellular().orElse(tissue.intracellular()));
            case Material.PrescribedVelocity tissue -> List.of(tissue.velocity().squared());
            case Material.Bath bath -> List.of(bath.conductivity());
        };
        if (conductivities.stream().anyMatch(Conductivity::needsFibres)) {
            checkAxes("fibres", mesh::fibre, table, filled, size);
            Count astray = census.elements(filled.and(this::fibreLeavesSurface));
            if (astray.number() > 0) {
                observer.warn(table.place() + ": the fibre is not tangent to the surface in " + some(astray)
                        + ". Only its tangent part conducts.");
            }
        }
        if (conductivities.stream().anyMatch(Conductivity::needsSheets) && !lacksSheets(filled)) {
            // A line has one axis only.
            checkAxes("sheets", mesh::sheet, table, filled.and(element -> mesh.cornerCount(element) > 2), size);
        }
    }

    /** Whether the third axis is to be passed over, which leaves the conductivity across the fibres on it. */
    private boolean lacksSheets(IntPredicate filled) {
        return lenient
                && census.elements(filled.and(element -> mesh.sheet(element).length() > 0))
                                .number()
                        == 0;
    }

    private void checkAxes(String name, IntFunction<Vector3> axes, Table table, IntPredicate filled, long size) {
        Count lacking =
                census.elements(filled.and(element -> axes.apply(element).length() == 0));
        if (lacking.number() == size) {
            throw new BadInputException(
                    table.place(),
                    "this conductivity needs " + name + ", and the mesh (" + meshPlace + ") has none in these elements",
                    "Supply them with the mesh, set mesh." + name + ", or make the conductivity the same on the axes.");
        }
        if (lacking.number() > 0) {
            observer.warn(table.place() + ": the mesh has no " + name + " in " + some(lacking)
                    + ". The conductivity across the fibres stands in for the missing axis.");
        }
    }

    private boolean fibreLeavesSurface(int element) {
        Vector3 fibre = mesh.fibre(element);
        return mesh.cornerCount(element) == 3
                && Simplex.of(mesh, element).tangentPart(fibre).length() < TANGENT * fibre.length();
    }

    private static String some(Count count) {
        return Numbers.counted(count.number(), "element") + " (the first is number " + count.first() + ")";
    }
}
