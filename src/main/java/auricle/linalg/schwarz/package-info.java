/** Restricted additive Schwarz with a coarse level. Internal. */
@NullMarked
package auricle.linalg.schwarz;

import org.jspecify.annotations.NullMarked;
