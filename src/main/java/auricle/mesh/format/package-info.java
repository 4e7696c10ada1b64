/** Readers of mesh files. Internal. */
@NullMarked
package auricle.mesh.format;

import org.jspecify.annotations.NullMarked;
