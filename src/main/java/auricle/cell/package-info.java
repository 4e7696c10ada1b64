/**
 * Ionic cell models. {@link auricle.cell.CellPopulation} steps the cells of a tissue. Internal.
 *
 * <p>A model passes through the sub-packages in this order: {@code cellml} translates CellML to the model language,
 * {@code lang} parses that into the graphs of {@code expr}, {@code model} binds the parameters, {@code ode} derives a
 * time step, and {@code codegen} compiles it to a SIMD kernel. {@code pacing} runs a single cell.
 */
@NullMarked
package auricle.cell;

import org.jspecify.annotations.NullMarked;
