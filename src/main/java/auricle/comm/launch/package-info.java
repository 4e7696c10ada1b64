/** The {@link auricle.comm.launch.Transport} type, and what starts, joins and supervises a job. Internal. */
@NullMarked
package auricle.comm.launch;

import org.jspecify.annotations.NullMarked;
