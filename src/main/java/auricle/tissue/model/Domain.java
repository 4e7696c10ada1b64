package auricle.tissue.model;

import auricle.comm.Communicator;
import auricle.fem.ConnectedComponents;
import auricle.fem.LeadField;
import auricle.fem.P1Space;
import auricle.fem.Slivers;
import auricle.fem.Space;
import auricle.fem.Spline;
import auricle.fem.SplineSpace;
import auricle.fem.Tensor;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.NodeGraph;
import auricle.mesh.Relaxation;
import auricle.partition.Part;
import auricle.partition.Subdomain;
import auricle.tissue.model.Material.Myocardium;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A subdomain filled with myocardium and bath. Its owned nodes stand in three groups: those of the myocardium, those of the
 * bath alone, and those of no element that conducts.
 */
public final class Domain {
    /** The filling of an element that conducts nothing. */
    public static final int EMPTY = -1;

    private final List<Material> materials;
    private final int[] filling;
    private final Subdomain subdomain;
    private final Mesh mesh;
    private final Space space;
    private final ConnectedComponents components;
    private final Slivers slivers;

    /**
     * Collective.
     *
     * @param filling for each element of the part, an index into the materials, or {@link #EMPTY}
     */
    public Domain(Communicator comm, Part part, List<Material> materials, int[] filling) {
        this(comm, part, Optional.empty(), materials, filling);
    }

    /** Collective. With a spline, the part is one of it, and the functions are its NURBS. */
    public Domain(Communicator comm, Part part, Optional<Spline> spline, List<Material> materials, int[] filling) {
        this.materials = materials;
        this.filling = filling;
        int[] groups = new int[part.mesh().nodeCount()];
        Arrays.fill(groups, 2);
        for (int element = 0; element < filling.length; element++) {
            for (int corner = 0; corner < part.mesh().cornerCount(element) && conducts(element); corner++) {
                int node = part.mesh().node(element, corner);
                groups[node] = Math.min(groups[node], isMyocardium(element) ? 0 : 1);
            }
        }
        NodeGraph graph = NodeGraph.of(
                spline.map(given -> given.supports(part, comm.rank())).orElse(part.mesh()));
        subdomain = Subdomain.of(comm, part, graph, groups, 3);
        mesh = subdomain.part().mesh();
        space = spline.isPresent() ? new SplineSpace(subdomain, spline.get()) : new P1Space(subdomain);
        slivers = new Slivers(subdomain, element -> spline.isEmpty() && conducts(element));
        components = new ConnectedComponents(subdomain, conductingCount(), this::conducts);
    }

    public Subdomain subdomain() {
        return subdomain;
    }

    public List<Material> materials() {
        return materials;
    }

    public Slivers slivers() {
        return slivers;
    }

    public ConnectedComponents components() {
        return components;
    }

    /** The owned nodes of the myocardium. */
    public int myocardialCount() {
        return subdomain.groupStarts()[1];
    }

    /** The owned nodes of myocardium and bath. */
    public int conductingCount() {
        return subdomain.groupStarts()[2];
    }

    public boolean conducts(int element) {
        return filling[element] != EMPTY;
    }

    /** The material whose cell sits at each owned node of the myocardium. Where several meet, it is the first. */
    public int[] cellMaterials() {
        int[] first = new int[myocardialCount()];
        Arrays.fill(first, Integer.MAX_VALUE);
        for (int element = 0; element < filling.length; element++) {
            for (int corner = 0; corner < mesh.cornerCount(element) && isMyocardium(element); corner++) {
                int node = mesh.node(element, corner);
                if (node < first.length) {
                    first[node] = Math.min(first[node], filling[element]);
                }
            }
        }
        return first;
    }

    /** Those of all ranks. */
    public Stream<Myocardium> myocardia() {
        return materials.stream().filter(Myocardium.class::isInstance).map(Myocardium.class::cast);
    }

    public boolean isHyperbolic() {
        return myocardia().anyMatch(myocardium -> !myocardium.relaxation().equals(Relaxation.NONE));
    }

    public Space space() {
        return space;
    }

    /** The mass matrix of the myocardium times chi Cm and a factor. */
    public Csr capacitance(ToDoubleFunction<Myocardium> factor, boolean lumped) {
        return space.mass(
                myocardialWeight(myocardium ->
                        myocardium.surfaceToVolume() * myocardium.capacitance() * factor.applyAsDouble(myocardium)),
                lumped);
    }

    /** With the conductivity times a factor. */
    public Csr intracellular(ToDoubleFunction<Myocardium> factor) {
        return stiffness(factor, Myocardium::intracellular);
    }

    /** That of the myocardium, with any conductivity times a factor. */
    public Csr stiffness(ToDoubleFunction<Myocardium> factor, Function<Myocardium, Conductivity> conductivity) {
        return space.stiffness(
                myocardialWeight(factor),
                element -> tensor(element, conductivity.apply((Myocardium) material(element))),
                slivers);
    }

    /** The factor of each owned node's voltage in what an electrode reads, padded as the voltage is. */
    public double[] weights(LeadField field) {
        double[] weights = field.weights(
                subdomain,
                myocardialWeight(_ -> 1),
                element -> tensor(element, ((Myocardium) material(element)).intracellular()));
        return Arrays.copyOf(weights, Vectors.doubles(weights.length).length);
    }

    /** That of the bath too. */
    public Csr extracellular() {
        return space.stiffness(
                this::section, element -> tensor(element, material(element).extracellular()), slivers);
    }

    /** The weight of each element that turns its measure into a volume; zero if it conducts nothing. */
    public double section(int element) {
        return conducts(element) ? material(element).section().of(mesh.cornerCount(element)) : 0;
    }

    /** The weight of each element for integrating a density over the myocardium. */
    public IntToDoubleFunction myocardialWeight(ToDoubleFunction<Myocardium> density) {
        return element ->
                isMyocardium(element) ? section(element) * density.applyAsDouble((Myocardium) material(element)) : 0;
    }

    public boolean isMyocardium(int element) {
        return conducts(element) && material(element) instanceof Myocardium;
    }

    /** The index of an element's material, or {@link #EMPTY}. */
    public int filling(int element) {
        return filling[element];
    }

    private Material material(int element) {
        return materials.get(filling[element]);
    }

    /** With the element's own axes. */
    public Tensor tensor(int element, Conductivity conductivity) {
        // Stored in single precision, the axes are of unit length to seven digits only.
        return new Tensor(
                conductivity, mesh.fibre(element).unit(), mesh.sheet(element).unit());
    }
}
