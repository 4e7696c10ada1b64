/** The semi-discrete bidomain equations, their state and their linear systems. Internal. */
@NullMarked
package auricle.tissue.discrete;

import org.jspecify.annotations.NullMarked;
