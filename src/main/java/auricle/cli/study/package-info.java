/** The commands that run a case many times, or analyse many runs. Internal. */
@NullMarked
package auricle.cli.study;

import org.jspecify.annotations.NullMarked;
