/** A case as a tree of values that know their source locations. Internal. */
@NullMarked
package auricle.casefile.tree;

import org.jspecify.annotations.NullMarked;
