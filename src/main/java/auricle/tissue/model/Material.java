package auricle.tissue.model;

import auricle.cell.model.CellModel;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;

/** What fills an element. Units are mm, uF and mS. */
public sealed interface Material {
    /** The volume that a unit of a triangle's area or a line's length stands for. */
    record Section(double thickness, double crossSection) {
        public static final Section UNIT = new Section(1, 1);

        double of(int cornerCount) {
            return cornerCount == 4 ? 1 : cornerCount == 3 ? thickness : crossSection;
        }
    }

    Section section();

    /** A monodomain does not read it. */
    Conductivity extracellular();

    /**
     * Excitable tissue.
     *
     * @param intracellular in a monodomain, the effective conductivity
     * @param capacitance per area of membrane
     */
    record Myocardium(
            CellModel cell,
            Conductivity intracellular,
            Conductivity extracellular,
            double surfaceToVolume,
            double capacitance,
            Relaxation relaxation,
            Section section)
            implements Material {}

    record Bath(Conductivity extracellular, Section section) implements Material {}
}
