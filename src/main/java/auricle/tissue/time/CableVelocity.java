package auricle.tissue.time;

import auricle.cell.model.CellModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Times a plane front along a line of cells, far from its ends. The line's length follows the front's width, which is
 * about how far charge diffuses during the upstroke.
 *
 * @param diffusivity in mm^2/ms
 */
public record CableVelocity(CellModel cell, double diffusivity, double dt) {
    /** In widths: the line, the part of it that starts excited, and where the front is timed. */
    private static final int LENGTH = 32;

    private static final int EXCITED = 5;
    private static final int FROM = 14;
    private static final int TO = 26;

    /** In ms: of most cells, and of slow ones. */
    private static final double[] UPSTROKES = {1, 16};

    /** A line that is being stepped. */
    public interface Course {
        void step();

        /** Nodes count from the excited end. */
        double voltage(int node);
    }

    public interface Start {
        /** The initial voltage is given by the distance from the line's beginning. */
        Course course(int elements, double element, DoubleUnaryOperator initial);
    }

    /** The speed in mm/ms, and the time in ms that the voltage would take from rest to peak at its steepest. */
    public record Front(double speed, double upstroke) {}

    /** Empty if no front travels. The function gives an element's length from the front's width. */
    public Optional<Front> run(DoubleUnaryOperator elementOfWidth, Start start) {
        return Arrays.stream(UPSTROKES)
                .boxed()
                .flatMap(upstroke -> {
                    double width = Math.sqrt(diffusivity * upstroke);
                    double element = elementOfWidth.applyAsDouble(width);
                    return race(start, element, (int) Math.ceil(width / element), upstroke).stream();
                })
                .findFirst();
    }

    private Optional<Front> race(Start start, double element, int perWidth, double upstroke) {
        double unit = perWidth * element;
        Course course = start.course(
                LENGTH * perWidth, element, x -> x <= EXCITED * unit ? cell.peakVoltage() : cell.initialVoltage());
        double threshold = (cell.restingVoltage() + cell.peakVoltage()) / 2;
        // A front that takes this long over one width has stopped.
        double patience = 12 * Math.max(upstroke, unit * Math.sqrt(upstroke / diffusivity));
        double[] times = new double[TO + 1];
        double steepest = 0;
        int mark = EXCITED + 1;
        for (int step = 0; mark <= TO; step++) {
            double before = course.voltage(mark * perWidth);
            double watched = course.voltage(FROM * perWidth);
            course.step();
            double after = course.voltage(mark * perWidth);
            steepest = Math.max(steepest, (course.voltage(FROM * perWidth) - watched) / dt);
            if (before >= threshold || !Double.isFinite(after) || step * dt > times[mark - 1] + patience) {
                // Cells that fire by themselves do so all at once.
                return Optional.empty();
            }
            if (after >= threshold) {
                times[mark++] = dt * (step + (threshold - before) / (after - before));
            }
        }
        return Optional.of(new Front(
                (TO - FROM) * unit / (times[TO] - times[FROM]),
                (cell.peakVoltage() - cell.restingVoltage()) / steepest));
    }
}
