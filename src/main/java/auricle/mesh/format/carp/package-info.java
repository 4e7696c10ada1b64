/** openCARP's mesh files. Internal. */
@NullMarked
package auricle.mesh.format.carp;

import org.jspecify.annotations.NullMarked;
