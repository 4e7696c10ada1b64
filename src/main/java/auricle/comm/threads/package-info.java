/** The transport whose ranks are threads of one JVM. Internal. */
@NullMarked
package auricle.comm.threads;

import org.jspecify.annotations.NullMarked;
