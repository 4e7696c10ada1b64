/** Scanned surfaces: their repair, openings and nearest points. */
@NullMarked
package auricle.mesh.surface;

import org.jspecify.annotations.NullMarked;
