/** The lexer and parser of the cell model language. Internal. */
@NullMarked
package auricle.cell.lang;

import org.jspecify.annotations.NullMarked;
