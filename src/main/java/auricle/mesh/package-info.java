/** The mesh and its regions. Internal. */
@NullMarked
package auricle.mesh;

import org.jspecify.annotations.NullMarked;
