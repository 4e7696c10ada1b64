/** The mesh commands. Internal. */
@NullMarked
package auricle.cli.mesh;

import org.jspecify.annotations.NullMarked;
