/** The options, terminal output and JVM set-up that several commands use. Internal. */
@NullMarked
package auricle.cli.common;

import org.jspecify.annotations.NullMarked;
