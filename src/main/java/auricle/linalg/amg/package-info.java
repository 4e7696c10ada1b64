/** Smoothed-aggregation algebraic multigrid (AMG) whose levels span the ranks. Internal. */
@NullMarked
package auricle.linalg.amg;

import org.jspecify.annotations.NullMarked;
