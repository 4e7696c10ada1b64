/**
 * Turns a case file and its command-line settings into a typed, checked {@link auricle.casefile.Case}. Internal.
 *
 * <p>There is no list of keys. A key exists because a reader asks a {@code Table} for it; that one call gives its
 * default, makes it known to the check for unknown keys and puts it in the resolved case.
 */
@NullMarked
package auricle.casefile;

import org.jspecify.annotations.NullMarked;
