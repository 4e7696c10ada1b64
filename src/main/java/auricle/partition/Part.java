package auricle.partition;

import auricle.mesh.Mesh;

/**
 * One rank's share of a mesh: the nodes that it owns, every element that touches one of them, and those elements' other
 * nodes, which are its ghosts. Each node has one owner. An element's owner is that of its first corner.
 *
 * @param nodeIds each node's number in the input mesh
 * @param owners the rank that owns each node
 * @param elementIds each element's number in the input mesh
 */
public record Part(Mesh mesh, long[] nodeIds, int[] owners, long[] elementIds) {}
