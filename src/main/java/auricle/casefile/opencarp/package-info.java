/** Translates openCARP's parameter files into the tree of a case. Internal. */
@NullMarked
package auricle.casefile.opencarp;

import org.jspecify.annotations.NullMarked;
