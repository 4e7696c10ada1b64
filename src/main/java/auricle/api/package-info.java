/** The Java interface of Auricle: {@link auricle.api.Experiment} builds a case, runs it and shows each step. All other packages are internal. */
@NullMarked
package auricle.api;

import org.jspecify.annotations.NullMarked;
