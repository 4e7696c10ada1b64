/** Plots and tables of results. */
@NullMarked
package auricle.report;

import org.jspecify.annotations.NullMarked;
