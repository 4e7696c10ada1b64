package auricle.casefile;

import auricle.cell.model.CellModel;
import auricle.input.SourceLocation;
import auricle.measure.ProbeSpec;
import auricle.mesh.MeshData;
import auricle.mesh.Region;
import auricle.mesh.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A Purkinje network and its Purkinje-muscle junctions (PMJs). Units are mm, ms, uA, uF, mS and kOhm.
 *
 * @param conductivity the equivalent conductivity of cells and gap junctions in series
 * @param spacing the length of a cell, which is an element
 * @param gapFraction the fraction of the axial resistance that lies in the gap junctions
 * @param velocity the conduction velocity in an eikonal model, if it is given
 */
public record Purkinje(
        List<Tree> trees,
        CellModel cell,
        double conductivity,
        double surfaceToVolume,
        double capacitance,
        double radius,
        double spacing,
        double gapFraction,
        OptionalDouble velocity,
        Junction junction,
        List<Pacing> stimuli,
        List<ProbeSpec> probes,
        SourceLocation location) {

    /** The root is the first node, unless a point is given for it. */
    public record Tree(Source source, Optional<Vector3> root, SourceLocation location) {}

    public sealed interface Source {
        record Lines(Supplier<MeshData> mesh) implements Source {}

        /**
         * A fractal tree that is grown on a surface.
         *
         * @param tags the tags of the triangles to grow on; empty for the default surface
         * @param file a surface to use instead of the case's mesh
         */
        record Fractal(
                List<Vector3> trunk,
                int junctions,
                double angle,
                int seed,
                Set<Integer> tags,
                Optional<Supplier<MeshData>> file)
                implements Source {}
    }

    /** The PMJ parameters. An eikonal model uses only the delays, and the other models use only the rest. */
    public record Junction(
            double radius,
            double resistance,
            double gain,
            Coupling coupling,
            double tolerance,
            int maxIterations,
            double orthodromicDelay,
            double antidromicDelay) {}

    public enum Coupling {
        IMPLICIT,
        EXPLICIT
    }

    /**
     * A current across the membrane, in mV/ms.
     *
     * @param region empty for the AV node, at the roots
     * @param start the start time of the first pulse
     */
    public record Pacing(
            String name,
            Optional<Region> region,
            double strength,
            double start,
            int[] switches,
            SourceLocation location) {}
}
