/** Walls, blood pools, fibres and fibrosis. */
@NullMarked
package auricle.anatomy;

import org.jspecify.annotations.NullMarked;
