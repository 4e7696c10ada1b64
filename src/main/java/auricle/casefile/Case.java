package auricle.casefile;

import auricle.cell.CellOptions;
import auricle.cell.model.CellModel;
import auricle.cell.pacing.Pulse;
import auricle.input.SourceLocation;
import auricle.measure.ProbeSpec;
import auricle.mesh.ConductionVelocity;
import auricle.mesh.Region;
import auricle.mesh.format.FieldFile;
import auricle.monitor.OutputSchedule;
import auricle.tissue.discrete.SolverOptions;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Material;
import auricle.tissue.time.TimeScheme;
import auricle.tissue.time.TimeStepping;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * All that defines a run, checked as far as it can be without the mesh. Units are mm, ms, mV, uA, uF and mS.
 *
 * @param notes the messages from translating the case from another format
 * @param resolvedToml the case with every default filled in and absolute paths; reading it gives the same values
 */
public record Case(
        Path file,
        MeshSpec mesh,
        Model model,
        Time time,
        SolverOptions solver,
        List<Tissue> tissues,
        List<Bath> baths,
        List<Substrate> substrates,
        Optional<Purkinje> purkinje,
        List<Stimulus> stimuli,
        List<Initial> initials,
        Optional<Prepacing> prepacing,
        List<ProbeSpec> probes,
        Measurements measurements,
        Output output,
        Checkpoint checkpoint,
        List<String> notes,
        RestartFingerprint fingerprint,
        String resolvedToml) {

    /** A resolved case begins with these words, which tell a later run that it may overwrite the file. */
    public static final String MARK = "Written by Auricle";

    /** The tightest solver tolerance at which the cells take single precision unasked. */
    private static final double SINGLE_TOLERANCE = 1e-6;

    /** Returns the settings of the time integrator. */
    public TimeStepping stepping() {
        return new TimeStepping(
                time.scheme(), time.step(), solver, time.potentialSteps(), time.macroSteps(), cellOptions());
    }

    /** A tight tolerance asks for more digits than single precision has. */
    private CellOptions cellOptions() {
        boolean tight = model.precision() == CellOptions.Precision.AUTO
                && !time.scheme().isExplicit()
                && solver.tolerance() < SINGLE_TOLERANCE;
        return new CellOptions(tight ? CellOptions.Precision.DOUBLE : model.precision(), time.multirate());
    }

    /** Returns the steps at which frames are written. */
    public OutputSchedule frames() {
        return time.schedule(output.every());
    }

    public record Model(
            Model.Kind kind,
            Discretisation.Mass mass,
            Discretisation.Currents currents,
            CellOptions.Precision precision) {
        public enum Kind {
            MONODOMAIN,
            BIDOMAIN,
            EIKONAL
        }

        public boolean isBidomain() {
            return kind == Kind.BIDOMAIN;
        }

        public boolean isEikonal() {
            return kind == Kind.EIKONAL;
        }

        public Discretisation discretisation() {
            return new Discretisation(isBidomain(), mass, currents);
        }
    }

    /**
     * Step n, counted from 0, leads from time n * step to (n + 1) * step.
     *
     * @param potentialSteps as in {@link TimeStepping}
     * @param macroSteps the maximum number of steps in a macro step, which has one linear solve
     */
    public record Time(
            double step, double end, TimeScheme scheme, int potentialSteps, int macroSteps, boolean multirate) {
        public static final int MAX_STEPS = 1_000_000_000;

        /**
         * This tolerance is in steps. It exceeds the rounding error of the longest run, and is far below any intended
         * difference.
         */
        public static final double SLACK = 1e-6;

        /** Returns a schedule with the given interval. An interval of 0 gives no events. */
        public OutputSchedule schedule(double every) {
            return new OutputSchedule(every, step, steps());
        }

        /** Returns the fewest steps that reach the end. */
        public int steps() {
            return (int) Math.ceil(end / step - SLACK);
        }

        /** Returns the most steps that fit into an interval, and at least one. */
        public int stepsWithin(double interval) {
            return (int) Math.max(1, interval / step + SLACK);
        }

        /** Returns the first step whose midpoint is not before the given time, or at most {@link Integer#MAX_VALUE}. */
        public int firstStepFrom(double time) {
            return (int) Math.ceil(time / step - 0.5 - SLACK);
        }
    }

    /**
     * The elements that a tissue or a bath fills.
     *
     * @param tags empty for every tag that no other table claims, which one table at most may ask for
     * @param location the location of the tags, or else of the table
     */
    public record Elements(Set<Integer> tags, SourceLocation location) {}

    /**
     * A region of myocardium.
     *
     * @param cell empty only in an eikonal model whose conduction velocities are given
     * @param velocity what the conductivities of the myocardium are to be scaled to give on the mesh
     */
    public record Tissue(
            Elements elements,
            Material material,
            Optional<CellModel> cell,
            Optional<ConductionVelocity> velocity,
            SourceLocation location) {
        /** Returns the material. It must not be called for an eikonal tissue with prescribed conduction velocities. */
        public Material.Myocardium myocardium() {
            return (Material.Myocardium) material;
        }

        /**
         * Returns the activation threshold in mV. A tissue without cells takes the middle of a typical action
         * potential, from -85 to 30 mV.
         */
        public double defaultThreshold() {
            return cell.map(Output::defaultThreshold).orElse(-27.5);
        }
    }

    public record Bath(Elements elements, Material.Bath material, SourceLocation location) {}

    /**
     * A stimulus current, or the potential of an electrode.
     *
     * @param strength the current in uA per the unit that {@code per} names, or the potential in mV
     * @param start the start time of the first pulse
     * @param switches the ascending steps at which it switches on and off, which may lie beyond the end of the run
     * @param location the location of the region in the case
     */
    public record Stimulus(
            String name,
            Stimulus.Kind kind,
            Region region,
            double strength,
            Per per,
            double start,
            int[] switches,
            SourceLocation location) {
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

    /** The initial voltage of the nodes in a region. The location is that of the region in the case. */
    public record Initial(Region region, double voltage, SourceLocation location) {}

    /**
     * A start from an activation map, as if that pattern had repeated at the cycle length.
     *
     * @param pulse the pacing pulse, if it replaces each cell model's own
     * @param at the time of the map at which the run begins
     */
    public record Prepacing(FieldFile activation, double cycleLength, int beats, Optional<Pulse> pulse, double at) {}

    /**
     * What a run records.
     *
     * @param every the time between frames, or 0 for none
     * @param variables the states and currents of cells that frames and traces hold too
     * @param activationThreshold empty if none is given and the tissues' cells differ in their {@link
     *     #defaultThreshold}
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

        /** Every cell model has this variable, the time derivative of its voltage. */
        public static final String VOLTAGE_RATE = "dVdt";

        /** The run computes this variable, unless a cell model has one of the same name. */
        public static final String PHASE = "phase";

        /** The default lies halfway between rest and peak. */
        public static double defaultThreshold(CellModel cell) {
            return (cell.restingVoltage() + cell.peakVoltage()) / 2;
        }

        public double threshold(Tissue tissue) {
            return activationThreshold.orElse(tissue.defaultThreshold());
        }
    }

    /** The time between checkpoints, or 0 for none, and the run whose saved state this one begins from. */
    public record Checkpoint(double every, Optional<Start> startFrom) {
        public record Start(Path path, SourceLocation location) {}
    }
}
