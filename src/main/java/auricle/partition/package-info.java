/** Splits a mesh over the ranks, and numbers each rank's nodes. Internal. */
@NullMarked
package auricle.partition;

import org.jspecify.annotations.NullMarked;
