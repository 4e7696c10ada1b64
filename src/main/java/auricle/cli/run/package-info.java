/** The commands that prepare, check and run one case. Internal. */
@NullMarked
package auricle.cli.run;

import org.jspecify.annotations.NullMarked;
