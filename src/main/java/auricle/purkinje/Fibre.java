package auricle.purkinje;

import auricle.cell.model.CellModel;

/**
 * A chain of Purkinje cells and gap junctions (Vergara et al. 2016, section 2.2.1). Units are mm, uF and mS.
 *
 * @param conductivity the equivalent conductivity of cells and gap junctions in series
 * @param capacitance the capacitance per membrane area
 * @param gapFraction the fraction of the axial resistance that lies in the gap junctions, below 1
 */
public record Fibre(
        CellModel cell,
        double conductivity,
        double surfaceToVolume,
        double capacitance,
        double radius,
        double gapFraction) {
    /** Returns the diffusivity in mm^2/ms. */
    double diffusivity() {
        return conductivity / (surfaceToVolume * capacitance);
    }

    double capacitancePerLength() {
        return surfaceToVolume * capacitance * Math.PI * radius * radius;
    }
}
