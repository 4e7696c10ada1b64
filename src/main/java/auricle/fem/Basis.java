package auricle.fem;

import auricle.mesh.Mesh;
import auricle.partition.Part;
import auricle.partition.Subdomain;

/** A family of basis functions, from which each rank makes the {@link Space} of its subdomain. */
public interface Basis {
    /** Continuous, piecewise linear functions on the mesh's own elements. */
    Basis P1 = new P1Space.LinearBasis();

    /** A mesh that is one element wide, with the basis that belongs to it. */
    record Strip(Mesh mesh, Basis basis) {}

    /** The supports of the functions that a rank owns, as elements over the nodes of its part. */
    Mesh supports(Part part, int rank);

    Space on(Subdomain subdomain);

    /** Whether the unknowns are the values at the nodes, and the mesh's elements are those of the discretisation. */
    boolean isNodal();

    /** The spacing of P1 elements that resolve about as much as this basis does at a given spacing. */
    double equivalentSpacing(double spacing);

    /** An estimate of the memory that a node needs beyond that of P1 elements. */
    double extraBytesPerNode();

    /** A straight strip along x with functions of this kind, on which a plane wave can be timed. */
    Strip strip(int elements, double spacing);
}
