/** Nodal maps: local activation time (LAT), repolarisation, conduction velocity and rhythm. Internal. */
@NullMarked
package auricle.measure.maps;

import org.jspecify.annotations.NullMarked;
