/** Loads cell models from files. CellML is translated to the model language, so one compiler serves both. Internal. */
@NullMarked
package auricle.cell.cellml;

import org.jspecify.annotations.NullMarked;
