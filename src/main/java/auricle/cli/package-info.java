/** The entry point of the command line, and its exit statuses. The commands are in the sub-packages. Internal. */
@NullMarked
package auricle.cli;

import org.jspecify.annotations.NullMarked;
