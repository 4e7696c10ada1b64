/** The options, terminal output and error handling that commands share. Internal. */
@NullMarked
package auricle.cli.common;

import org.jspecify.annotations.NullMarked;
