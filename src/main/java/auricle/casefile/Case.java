package auricle.casefile;

import auricle.cell.model.CellModel;
import auricle.cell.pacing.Pulse;
import auricle.input.SourceLocation;
import auricle.mesh.Conductivity;
import auricle.mesh.Region;
import auricle.mesh.Relaxation;
import auricle.mesh.format.FieldFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * All that defines a run, checked as far as it can be without the mesh. Units are mm, ms, mV, uA, uF and mS.
 *
 * @param notes what its translation from another format has to say
 * @param resolvedToml the case with every default filled in and absolute paths; reading it gives the same values
 */
public record Case(
        Path file,
        MeshSpec mesh,
        Model model,
        Time time,
        Solver solver,
        List<Tissue> tissues,
        List<Bath> baths,
        List<Substrate> substrates,
        Optional<Purkinje> purkinje,
        List<Stimulus> stimuli,
        List<Initial> initials,
        Optional<Prepacing> prepacing,
        List<Probe> probes,
        Measurements measurements,
        Output output,
        Checkpoint checkpoint,
        List<String> notes,
        RestartFingerprint facts,
        String resolvedToml) {

    public record Model(Model.Kind kind, Mass mass, Currents currents) {
        /** Where the ionic current is evaluated. */
        public enum Currents {
            NODES,
            GAUSS_POINTS
        }

        public enum Kind {
            MONODOMAIN,
            BIDOMAIN,
            EIKONAL
        }

        public enum Mass {
            CONSISTENT,
            LUMPED,
            /** Lumped on dV/dt, consistent on the currents. */
            HALF
        }
    }

    /**
     * Step n, counted from 0, leads from time n * step to (n + 1) * step.
     *
     * @param potentialSteps the steps between solves for the potential alone, or 0 if there is no such interval
     * @param potentialAtOutput whether the potential is solved for only at frames
     * @param longestSteps the most steps that share one linear solve
     */
    public record Time(
            double step, double end, Scheme scheme, int potentialSteps, boolean potentialAtOutput, int longestSteps) {
        public static final int MAX_STEPS = 1_000_000_000;

        /** In steps: above the rounding error of the longest run, and far below anything meant. */
        public static final double SLACK = 1e-6;

        public enum Scheme {
            BDF1,
            BDF2,
            HEUN_CN
        }

        /** The fewest steps that reach the end. */
        public int steps() {
            return (int) Math.ceil(end / step - SLACK);
        }

        /** The most steps that fit into an interval, and at least one. */
        public int stepsWithin(double interval) {
            return (int) Math.max(1, interval / step + SLACK);
        }

        /** The first step whose midpoint is not before the given time; at most {@link Integer#MAX_VALUE}. */
        public int firstStepFrom(double time) {
            return (int) Math.ceil(time / step - 0.5 - SLACK);
        }
    }

    public record Solver(double tolerance, Preconditioner preconditioner, int maxIterations) {
        public enum Preconditioner {
            AMG,
            SCHWARZ
        }
    }

    /**
     * The elements that a tissue or a bath fills.
     *
     * @param tags empty for every tag that no other table claims, which one table at most may ask for
     * @param thickness the weight of triangles, in mm
     * @param crossSection the weight of lines, in mm^2
     * @param place where the tags stand, or else the table
     */
    public record Elements(Set<Integer> tags, double thickness, double crossSection, SourceLocation place) {}

    /**
     * A region of myocardium.
     *
     * @param conductivity the intracellular one of a bidomain, or the effective one of a monodomain
     * @param extracellular present in a bidomain only
     * @param surfaceToVolume in 1/mm
     * @param capacitance in uF/mm^2
     * @param hasSpeed whether the model is eikonal and the speeds are given; the conductivity then holds their squares
     */
    public record Tissue(
            Elements elements,
            CellModel cell,
            Conductivity conductivity,
            Optional<Conductivity> extracellular,
            double surfaceToVolume,
            double capacitance,
            Relaxation relaxation,
            boolean hasSpeed,
            SourceLocation place) {
        /** That which sets the speed of a plane front. */
        public Conductivity effectiveConductivity() {
            return extracellular.map(conductivity::inSeriesWith).orElse(conductivity);
        }
    }

    public record Bath(Elements elements, Conductivity conductivity, SourceLocation place) {}

    /**
     * A current, or the potential of an electrode.
     *
     * @param strength in uA per the unit that {@code per} names, or in mV
     * @param start that of its first pulse
     * @param switches the steps at which it comes on and goes off, in turn; they may lie beyond the end of the run
     * @param place where the region stands
     */
    public record Stimulus(
            String name,
            Stimulus.Kind kind,
            Region region,
            double strength,
            Per per,
            double start,
            int[] switches,
            SourceLocation place) {
        public static final int MAX_PULSES = 100_000;

        public enum Kind {
            TRANSMEMBRANE,
            INTRACELLULAR,
            EXTRACELLULAR,
            VOLTAGE,
            GROUND
        }

        public enum Per {
            VOLUME,
            MEMBRANE_AREA,
            BOUNDARY_AREA,
            CAPACITANCE,
            /** The strength is that of the whole region. */
            REGION
        }
    }

    /** The voltage at which the nodes of a region start, and the place where the region stands. */
    public record Initial(Region region, double voltage, SourceLocation place) {}

    /**
     * A start from an activation map, as if that pattern had repeated at the cycle length.
     *
     * @param pulse in place of each cell's own
     * @param at the time of the map at which the run begins
     */
    public record Prepacing(FieldFile activation, double cycleLength, int beats, Optional<Pulse> pulse, double at) {}

    /** A named point of three coordinates, and the place where they stand. */
    public record Probe(String name, double[] at, SourceLocation place) {}

    /**
     * What a run records.
     *
     * @param every the time between frames, or 0 for none
     * @param variables the states and currents of cells that frames and traces hold too
     * @param activationThreshold empty if none is given and the tissues' cells differ in their {@link #defaultThreshold}
     */
    public record Output(
            double every,
            List<String> variables,
            OptionalDouble activationThreshold,
            Optional<Igb> igb,
            List<Crossing> crossings) {
        /** The base names of the two fields' files in openCARP's format. */
        public record Igb(String voltage, String potential) {}

        /** A file of activation times in openCARP's format: all crossings of a threshold, or each node's first. */
        public record Crossing(String file, double threshold, boolean rising, boolean all) {}

        /** The variable that every cell has: the slope of its voltage. */
        public static final String VOLTAGE_RATE = "dVdt";

        /** The variable that a run measures, unless a cell has one of this name. */
        public static final String PHASE = "phase";

        /** Halfway between rest and peak. */
        public static double defaultThreshold(CellModel cell) {
            return (cell.restingVoltage() + cell.peakVoltage()) / 2;
        }

        public double threshold(CellModel cell) {
            return activationThreshold.orElse(defaultThreshold(cell));
        }
    }

    /** The time between checkpoints, or 0 for none, and the run whose saved state this one begins from. */
    public record Checkpoint(double every, Optional<Start> startFrom) {
        public record Start(Path path, SourceLocation place) {}
    }
}
