/** Reads the tables of a case into checked records. Internal. */
@NullMarked
package auricle.casefile.read;

import org.jspecify.annotations.NullMarked;
