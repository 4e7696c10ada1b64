/** The format-neutral mesh that every reader fills, and what else the readers and writers share. Internal. */
@NullMarked
package auricle.mesh.format.raw;

import org.jspecify.annotations.NullMarked;
