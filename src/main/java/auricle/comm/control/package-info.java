/** The control connections by which the ranks of a job learn of a failure or a request to stop. Internal. */
@NullMarked
package auricle.comm.control;

import org.jspecify.annotations.NullMarked;
