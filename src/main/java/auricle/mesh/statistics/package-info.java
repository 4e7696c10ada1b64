/** What a mesh holds, and what is wrong with it. */
@NullMarked
package auricle.mesh.statistics;

import org.jspecify.annotations.NullMarked;
