/** What all readers share: the bad-input error, text decoding, units, suggested names and the cache. Internal. */
@NullMarked
package auricle.input;

import org.jspecify.annotations.NullMarked;
