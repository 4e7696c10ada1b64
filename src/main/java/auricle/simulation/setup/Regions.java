package auricle.simulation.setup;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.Region;
import auricle.partition.Subdomain;
import java.util.stream.IntStream;

/** Finds the nodes of a case's regions, and refuses a region that would do nothing. */
public record Regions(Subdomain subdomain, MeshQueries census, BoundingBox extent) {
    /** Which owned nodes are in a region, and how many there are on all ranks. */
    record Selection(boolean[] nodes, long total) {
        /** Those among the first so many. */
        int[] first(int count) {
            return IntStream.range(0, count).filter(node -> nodes[node]).toArray();
        }
    }

    /**
     * Collective.
     *
     * @param eligible the number of leading owned nodes that count
     * @param what names those nodes
     */
    Selection select(Region region, SourceLocation place, int eligible, String what) {
        requireKnown(region, place, census);
        boolean[] nodes =
                region.select(subdomain.part().mesh(), subdomain.part().nodeIds());
        long total = subdomain
                .comm()
                .total(IntStream.range(0, eligible).filter(node -> nodes[node]).count());
        if (total == 0) {
            boolean shape = region instanceof Region.Solid;
            throw new BadInputException(
                    place,
                    "the region is empty: it holds no node of " + what,
                    shape ? "Move or enlarge it. " + extent.hint() : "Choose nodes or tags of " + what + ".");
        }
        return new Selection(nodes, total);
    }

    /** Collective. Refuses tags and nodes that the mesh lacks. */
    static void requireKnown(Region region, SourceLocation place, MeshQueries census) {
        if (region instanceof Region.Tags tagged) {
            census.requireTags(tagged.tags(), place);
        }
        if (region instanceof Region.Nodes(long[] ids) && ids.length > 0 && ids[ids.length - 1] > census.lastNode()) {
            throw new BadInputException(
                    place,
                    "the list names node " + ids[ids.length - 1] + ", and the mesh's last is " + census.lastNode(),
                    "Check that the list belongs to this mesh, and counts from 0.");
        }
    }
}
