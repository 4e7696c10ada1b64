/** The files of TetGen, Triangle and Chaste. Internal. */
@NullMarked
package auricle.mesh.format.tetgen;

import org.jspecify.annotations.NullMarked;
