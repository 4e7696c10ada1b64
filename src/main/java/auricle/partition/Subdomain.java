package auricle.partition;

import auricle.comm.Communicator;
import auricle.comm.Halo;

/**
 * A part with its nodes in the order that the solver works in: the owned nodes group by group, then the ghosts by
 * owner. Ghost g of the halo is node {@code ownedCount() + g}.
 *
 * @param groupStarts the first node of each group, and then the number of owned nodes
 * @param totalNodes the nodes of the whole mesh
 * @param totalElements the elements of the whole mesh
 */
public record Subdomain(
        Communicator comm, Part part, int[] groupStarts, Halo halo, long totalNodes, long totalElements) {
    public int ownedCount() {
        return groupStarts[groupStarts.length - 1];
    }
}
