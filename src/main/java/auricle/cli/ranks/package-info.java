/** The options that choose a command's ranks and their transport. Internal. */
@NullMarked
package auricle.cli.ranks;

import org.jspecify.annotations.NullMarked;
