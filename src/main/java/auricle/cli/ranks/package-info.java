/** The options that choose a command's ranks, and the start of those ranks. Internal. */
@NullMarked
package auricle.cli.ranks;

import org.jspecify.annotations.NullMarked;
