package auricle.tissue.time;

import auricle.cell.model.CellModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Measures the conduction velocity of a plane wave along a line of cells, far from its ends. The line's length follows
 * the wavefront's width, which is about how far charge diffuses during the upstroke.
 *
 * @param diffusivity in mm^2/ms
 */
public record CableVelocity(CellModel cell, double diffusivity, double dt) {
    /** In wavefront widths: the line, the part of it that starts excited, and where the wave is timed. */
    private static final int LENGTH = 32;

    private static final int EXCITED = 5;
    private static final int FROM = 14;
    private static final int TO = 26;

    /** In ms. Most cells have an upstroke near the first, and slow ones near the second. */
    private static final double[] UPSTROKES = {1, 16};

    /** A line that is being stepped. */
    public interface Line {
        void step();

        /** Nodes count from the excited end. */
        double voltage(int node);
    }

    public interface LineFactory {
        /** The initial voltage is given by the distance from the line's beginning. */
        Line create(int elements, double elementLength, DoubleUnaryOperator initial);
    }

    /** The velocity in mm/ms, and the time in ms that the voltage would take from rest to peak at its steepest. */
    public record Wavefront(double velocity, double upstroke) {}

    /** Returns nothing if no wave propagates. The function gives an element's length from the wavefront's width. */
    public Optional<Wavefront> measure(DoubleUnaryOperator elementOfWidth, LineFactory lines) {
        return Arrays.stream(UPSTROKES)
                .boxed()
                .flatMap(upstroke -> {
                    double width = Math.sqrt(diffusivity * upstroke);
                    double element = elementOfWidth.applyAsDouble(width);
                    return measure(lines, element, (int) Math.ceil(width / element), upstroke).stream();
                })
                .findFirst();
    }

    private Optional<Wavefront> measure(LineFactory lines, double element, int perWidth, double upstroke) {
        double unit = perWidth * element;
        Line line = lines.create(
                LENGTH * perWidth, element, x -> x <= EXCITED * unit ? cell.peakVoltage() : cell.initialVoltage());
        double threshold = (cell.restingVoltage() + cell.peakVoltage()) / 2;
        // A wave that takes this long over one width has blocked.
        double timeout = 12 * Math.max(upstroke, unit * Math.sqrt(upstroke / diffusivity));
        double[] times = new double[TO + 1];
        double steepest = 0;
        int mark = EXCITED + 1;
        for (int step = 0; mark <= TO; step++) {
            double before = line.voltage(mark * perWidth);
            double watched = line.voltage(FROM * perWidth);
            line.step();
            double after = line.voltage(mark * perWidth);
            steepest = Math.max(steepest, (line.voltage(FROM * perWidth) - watched) / dt);
            if (before >= threshold || !Double.isFinite(after) || step * dt > times[mark - 1] + timeout) {
                // Cells that fire by themselves do so all at once.
                return Optional.empty();
            }
            if (after >= threshold) {
                times[mark++] = dt * (step + (threshold - before) / (after - before));
            }
        }
        return Optional.of(new Wavefront(
                (TO - FROM) * unit / (times[TO] - times[FROM]),
                (cell.peakVoltage() - cell.restingVoltage()) / steepest));
    }
}
