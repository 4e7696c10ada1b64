package auricle.tissue.model;

import auricle.cell.model.CellModel;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Conductivity;
import auricle.mesh.Relaxation;
import java.util.Optional;

/** What fills the elements of a region. Units are mm, ms, uF and mS. */
public sealed interface Material {
    /** The volume that a unit of a triangle's area or of a line's length stands for. */
    record Section(double thickness, double crossSection) {
        public static final Section UNIT = new Section(1, 1);

        double of(int cornerCount) {
            return cornerCount == 4 ? 1 : cornerCount == 3 ? thickness : crossSection;
        }
    }

    Section section();

    /**
     * Excitable tissue.
     *
     * @param intracellular in a monodomain, the effective conductivity
     * @param extracellular present in a bidomain only
     * @param capacitance per area of membrane
     */
    record Myocardium(
            CellModel cell,
            Conductivity intracellular,
            Optional<Conductivity> extracellular,
            double surfaceToVolume,
            double capacitance,
            Relaxation relaxation,
            Section section)
            implements Material {
        /** The conductivity that sets the conduction velocity of a plane wave. */
        public Conductivity effectiveConductivity() {
            return extracellular.map(intracellular::inSeriesWith).orElse(intracellular);
        }

        /** The diffusivity in mm^2/ms that a conductivity gives this tissue. */
        public double diffusivity(double conductivity) {
            return conductivity / (surfaceToVolume * capacitance);
        }
    }

    /** Myocardium of an eikonal model, which needs no cells when its conduction velocities are given. */
    record PrescribedVelocity(ConductionVelocity velocity, Section section) implements Material {}

    /** A passive conductor, such as blood. */
    record Bath(Conductivity conductivity, Section section) implements Material {}
}
