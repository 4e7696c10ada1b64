/** What all readers share: the bad-input error, text decoding and units. Internal. */
@NullMarked
package auricle.input;

import org.jspecify.annotations.NullMarked;
