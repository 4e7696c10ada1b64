/** The command that runs a single cell. Internal. */
@NullMarked
package auricle.cli.cell;

import org.jspecify.annotations.NullMarked;
