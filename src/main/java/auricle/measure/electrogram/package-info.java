/** Unipolar and bipolar electrograms. Internal. */
@NullMarked
package auricle.measure.electrogram;

import org.jspecify.annotations.NullMarked;
