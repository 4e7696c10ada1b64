/** Scanners for the words and numbers of mesh files. Internal. */
@NullMarked
package auricle.mesh.format.scan;

import org.jspecify.annotations.NullMarked;
