package auricle.purkinje;

import auricle.cell.CellModel;
import auricle.mesh.Mesh;
import auricle.mesh.generate.Box;
import java.util.List;
import java.util.OptionalDouble;

/** The speed of a front along one long fibre, far from its ends (Vergara et al. 2016, section 4.1). */
public final class FibreSpeed {
    /** In ms. Speeds are then within about 0.5% of their limit for a short step. */
    private static final double STEP = 0.005;

    /** In widths of a front: the fibre, the part of it that starts excited, and where the front is timed. */
    private static final int LENGTH = 45;

    private static final int EXCITED = 6;
    private static final int FROM = 20;
    private static final int TO = 35;

    private FibreSpeed() {}

    /**
     * In mm/ms, or empty if no front travels.
     *
     * @param spacing the length of a cell between gap junctions; without it the fibre is resolved finely
     */
    public static OptionalDouble measure(Fibre fibre, OptionalDouble spacing) {
        // A front is about as wide as charge diffuses during the upstroke, which takes 1 ms, or longer in slow cells.
        for (double upstroke : new double[] {1, 16}) {
            double width = Math.sqrt(fibre.diffusivity() * upstroke);
            double element = Math.clamp(spacing.orElse(width / 16), width / 200, width);
            OptionalDouble speed = race(fibre, element, (int) Math.ceil(width / element), upstroke);
            if (speed.isPresent()) {
                return speed;
            }
        }
        return OptionalDouble.empty();
    }

    private static OptionalDouble race(Fibre fibre, double element, int perWidth, double upstroke) {
        CellModel cell = fibre.cell();
        Mesh mesh = new Box(new double[] {LENGTH * perWidth * element}, element, 0).mesh();
        Cable cable = new Cable(mesh, fibre, STEP, 2, List.of());
        cable.setVoltage(node -> node <= EXCITED * perWidth ? cell.peakVoltage() : cell.initialVoltage());
        double threshold = (cell.restingVoltage() + cell.peakVoltage()) / 2;
        int[] marks = {FROM * perWidth, TO * perWidth};
        double[] times = new double[2];
        int passed = 0;
        for (int step = 0; passed < 2 && step * STEP < 100 * Math.sqrt(upstroke) * (1 + passed); step++) {
            cable.begin(step, step > 0);
            cable.solve(new int[0], times);
            cable.accept();
            double after = cable.voltage()[marks[passed]];
            if (after >= threshold) {
                times[passed] = STEP * (step - (after - threshold) / (after - cable.earlierVoltage()[marks[passed]]));
                passed++;
            }
        }
        double speed = (marks[1] - marks[0]) * element / (times[1] - times[0]);
        // Cells that fire by themselves do so all at once.
        boolean travelled = passed == 2 && times[1] - times[0] > 0.1 * times[0];
        return travelled ? OptionalDouble.of(speed) : OptionalDouble.empty();
    }
}
