/** Starts the processes of a job, and joins a process to one. Internal. */
@NullMarked
package auricle.comm.launch;

import org.jspecify.annotations.NullMarked;
