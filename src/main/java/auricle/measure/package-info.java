/** Probes, and the signals that a case asks for. The measures themselves are in the sub-packages. Internal. */
@NullMarked
package auricle.measure;

import org.jspecify.annotations.NullMarked;
