package auricle.tissue.model;

import auricle.cell.model.CellModel;
import auricle.comm.Communicator;
import auricle.fem.Basis;
import auricle.fem.ConnectedComponents;
import auricle.fem.Slivers;
import auricle.fem.Space;
import auricle.fem.Tensor;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A subdomain with a material in each element and a finite element space. Its owned nodes stand in three groups: those
 * of the myocardium, those of the bath alone, and those of no element that conducts.
 */
public final class Domain {
    /** The material index of an element that conducts nothing. */
    public static final int EMPTY = -1;

    private final List<Material> materials;
    private final int[] materialOfElement;
    private final Subdomain subdomain;
    private final Mesh mesh;
    private final Basis basis;
    private final Space space;
    private final ConnectedComponents components;
    private final Slivers slivers;

    /**
     * Collective.
     *
     * @param materials those of the myocardium, and then those of the bath
     * @param materialOfElement for each element of the part, an index into the materials, or {@link #EMPTY}
     */
    public Domain(Communicator comm, Part part, Basis basis, List<Material> materials, int[] materialOfElement) {
        this.basis = basis;
        this.materials = materials;
        this.materialOfElement = materialOfElement;
        int[] groups = new int[part.mesh().nodeCount()];
        Arrays.fill(groups, 2);
        for (int element = 0; element < materialOfElement.length; element++) {
            for (int corner = 0; corner < part.mesh().cornerCount(element) && conducts(element); corner++) {
                int node = part.mesh().node(element, corner);
                groups[node] = Math.min(groups[node], isMyocardium(element) ? 0 : 1);
            }
        }
        subdomain = Subdomain.of(comm, part, NodeGraph.of(basis.supports(part, comm.rank())), groups, 3);
        mesh = subdomain.part().mesh();
        space = basis.on(subdomain);
        slivers = new Slivers(subdomain, element -> basis.isNodal() && conducts(element));
        components = new ConnectedComponents(subdomain, conductingCount(), this::conducts);
    }

    public Subdomain subdomain() {
        return subdomain;
    }

    public Communicator comm() {
        return subdomain.comm();
    }

    public Basis basis() {
        return basis;
    }

    public Space space() {
        return space;
    }

    /** The materials of the whole mesh, which are the same on every rank. */
    public List<Material> materials() {
        return materials;
    }

    public Slivers slivers() {
        return slivers;
    }

    public ConnectedComponents components() {
        return components;
    }

    /** The number of owned nodes in the myocardium. */
    public int myocardialCount() {
        return subdomain.groupStarts()[1];
    }

    /** The number of owned nodes in the myocardium or the bath. */
    public int conductingCount() {
        return subdomain.groupStarts()[2];
    }

    public boolean conducts(int element) {
        return materialOfElement[element] != EMPTY;
    }

    public boolean isMyocardium(int element) {
        return conducts(element) && !(materials.get(materialOfElement[element]) instanceof Material.Bath);
    }

    /** The index of an element's material, or {@link #EMPTY}. */
    public int materialIndex(int element) {
        return materialOfElement[element];
    }

    /** The material whose cell sits at each owned node of the myocardium. Where several meet, it is the first. */
    public int[] cellMaterials() {
        int[] first = new int[myocardialCount()];
        Arrays.fill(first, Integer.MAX_VALUE);
        for (int element = 0; element < materialOfElement.length; element++) {
            for (int corner = 0; corner < mesh.cornerCount(element) && isMyocardium(element); corner++) {
                int node = mesh.node(element, corner);
                if (node < first.length) {
                    first[node] = Math.min(first[node], materialOfElement[element]);
                }
            }
        }
        return first;
    }

    /** The cell model of a material, which must be {@link Material.Myocardium}. */
    public CellModel cellModel(int material) {
        return ((Material.Myocardium) materials.get(material)).cell();
    }

    /** The cell models of the whole mesh, one for each material that has cells. */
    public List<CellModel> cellModels() {
        return IntStream.range(0, materials.size())
                .filter(material -> materials.get(material) instanceof Material.Myocardium)
                .mapToObj(this::cellModel)
                .toList();
    }

    /** A property of the cell model at each owned node of the myocardium. */
    public double[] atCells(ToDoubleFunction<CellModel> property) {
        double[] byMaterial = materials.stream()
                .mapToDouble(material ->
                        material instanceof Material.Myocardium tissue ? property.applyAsDouble(tissue.cell()) : 0)
                .toArray();
        return Arrays.stream(cellMaterials())
                .mapToDouble(material -> byMaterial[material])
                .toArray();
    }

    /** A coefficient that is constant in each material. */
    public Coefficient byMaterial(ToDoubleFunction<Material> value) {
        return Coefficient.byRegion(
                materialOfElement, materials.stream().mapToDouble(value).toArray());
    }

    /** The factor that turns an element's measure into a volume; 0 if the element conducts nothing. */
    public double section(int element) {
        return conducts(element)
                ? materials.get(materialOfElement[element]).section().of(mesh.cornerCount(element))
                : 0;
    }

    /** The weight of each element in the integral of a density over the myocardium. */
    public IntToDoubleFunction myocardialWeight(Coefficient density) {
        return element -> isMyocardium(element) ? section(element) * density.at(element) : 0;
    }

    /** Collective. Whether any element of the myocardium passes a test. */
    public boolean anyInMyocardium(IntPredicate test) {
        return comm().any(IntStream.range(0, materialOfElement.length)
                .anyMatch(element -> isMyocardium(element) && test.test(element)));
    }

    /** Collective. The greatest value of a coefficient in the myocardium. */
    public double maxInMyocardium(Coefficient coefficient) {
        return comm().max(IntStream.range(0, materialOfElement.length)
                .filter(this::isMyocardium)
                .mapToDouble(coefficient::at)
                .max()
                .orElse(Double.NEGATIVE_INFINITY));
    }

    /** Turns values on an element's fibre, sheet and normal axes into a tensor in space. */
    public Tensor tensor(int element, Conductivity conductivity) {
        // Stored in single precision, the axes are of unit length to seven digits only.
        return new Tensor(
                conductivity, mesh.fibre(element).unit(), mesh.sheet(element).unit());
    }
}
