package auricle.simulation.setup;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Region;
import auricle.partition.Subdomain;
import java.util.stream.IntStream;

/** Finds the nodes of a case's regions, and refuses a region that would do nothing. */
public record Regions(Subdomain subdomain, MeshQueries queries, BoundingBox bounds) {
    /** A mask of the owned nodes in a region, with the region's node count over all ranks. */
    record Selection(boolean[] nodes, long total) {
        /** Returns the selected nodes whose indices are below the count. */
        int[] first(int count) {
            return IntStream.range(0, count).filter(node -> nodes[node]).toArray();
        }
    }

    /**
     * Collective. Selects the nodes of a region.
     *
     * @param eligible the number of leading owned nodes that may be selected
     * @param what names those nodes in an error message
     */
    Selection select(Region region, SourceLocation location, int eligible, String what) {
        requireKnown(region, location, queries);
        boolean[] nodes =
                region.select(subdomain.part().mesh(), subdomain.part().nodeIds());
        long total = subdomain
                .comm()
                .total(IntStream.range(0, eligible).filter(node -> nodes[node]).count());
        if (total == 0) {
            boolean shape = region instanceof Region.Solid;
            throw new BadInputException(
                    location,
                    "the region is empty: it holds no node of " + what,
                    shape ? "Move or enlarge it. " + bounds.hint() : "Choose nodes or tags of " + what + ".");
        }
        return new Selection(nodes, total);
    }

    /** Collective. Refuses tags and nodes that the mesh lacks. */
    static void requireKnown(Region region, SourceLocation location, MeshQueries queries) {
        if (region instanceof Region.Tags tagged) {
            queries.requireTags(tagged.tags(), location);
        }
        if (region instanceof Region.Nodes(long[] ids) && ids.length > 0 && ids[ids.length - 1] > queries.lastNode()) {
            throw new BadInputException(
                    location,
                    "the list names node " + ids[ids.length - 1] + ", and the mesh's last is " + queries.lastNode(),
                    "Check that the list belongs to this mesh, and counts from 0.");
        }
    }
}
