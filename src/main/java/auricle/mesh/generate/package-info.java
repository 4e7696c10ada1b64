/** Meshes made from a few numbers. Internal. */
@NullMarked
package auricle.mesh.generate;

import org.jspecify.annotations.NullMarked;
