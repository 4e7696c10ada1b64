package auricle.purkinje;

import auricle.cell.model.CellModel;

/**
 * A chain of Purkinje cells and gap junctions (Vergara et al. 2016, section 2.2.1). Units are mm, uF and mS.
 *
 * @param conductivity the equivalent one, of cells and gaps in series
 * @param capacitance per area of membrane
 * @param gapFraction the part of the axial resistance that lies in the gaps, below 1
 */
public record Fibre(
        CellModel cell,
        double conductivity,
        double surfaceToVolume,
        double capacitance,
        double radius,
        double gapFraction) {
    /** In mm^2/ms. */
    double diffusivity() {
        return conductivity / (surfaceToVolume * capacitance);
    }

    double capacitancePerLength() {
        return surfaceToVolume * capacitance * Math.PI * radius * radius;
    }
}
