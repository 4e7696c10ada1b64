/** What is read off a run as it goes. Internal. */
@NullMarked
package auricle.measure;

import org.jspecify.annotations.NullMarked;
