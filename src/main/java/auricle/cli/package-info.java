/** The commands, and the start of their ranks. Internal. */
@NullMarked
package auricle.cli;

import org.jspecify.annotations.NullMarked;
