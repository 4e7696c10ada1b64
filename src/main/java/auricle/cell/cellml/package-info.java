/** Cell models from files. CellML is translated to the model language, and so meets the same compiler. */
@NullMarked
package auricle.cell.cellml;

import org.jspecify.annotations.NullMarked;
