/** Rule-based fibres of the left atrium: its landmarks, its regions, and a Laplace solution for each. */
@NullMarked
package auricle.anatomy.fibres;

import org.jspecify.annotations.NullMarked;
