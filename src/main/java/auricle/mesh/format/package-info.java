/** Reads and writes a mesh in the format that its name implies. Each format has a sub-package. Internal. */
@NullMarked
package auricle.mesh.format;

import org.jspecify.annotations.NullMarked;
