/** The statistics and defects of a mesh, as {@code mesh info} reports them. */
@NullMarked
package auricle.mesh.statistics;

import org.jspecify.annotations.NullMarked;
