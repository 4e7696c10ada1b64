/** Studies that are made of many runs. */
@NullMarked
package auricle.study;

import org.jspecify.annotations.NullMarked;
