/** What a mesh holds, and what is wrong with it. */
@NullMarked
package auricle.mesh.survey;

import org.jspecify.annotations.NullMarked;
