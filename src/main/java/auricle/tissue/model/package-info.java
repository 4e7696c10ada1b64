/** What defines the equations: materials, coefficients and stimuli on a subdomain. Internal. */
@NullMarked
package auricle.tissue.model;

import org.jspecify.annotations.NullMarked;
