/** What all readers share: the bad-input error, text decoding, units and suggested names. Internal. */
@NullMarked
package auricle.input;

import org.jspecify.annotations.NullMarked;
