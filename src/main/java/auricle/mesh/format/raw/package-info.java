/** What the readers and writers of all mesh formats share. Internal. */
@NullMarked
package auricle.mesh.format.raw;

import org.jspecify.annotations.NullMarked;
