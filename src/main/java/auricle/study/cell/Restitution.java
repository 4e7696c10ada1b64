package auricle.study.cell;

import auricle.cell.pacing.Pacing;
import auricle.cell.pacing.Pulse;
import auricle.cell.pacing.SingleCell;
import auricle.cell.pacing.VoltageTrace;
import auricle.report.NumberTable;
import java.util.ArrayList;
import java.util.List;

/** The S1-S2 curve: the APD90 of an extra beat against the time for which the cell has rested since the last one. */
public final class Restitution {
    public static final String INTERVAL = "diastolic interval (ms)";
    public static final String APD = "apd90 (ms)";

    /** In ms: S1 is followed for at least this long, and S2 for five times as long as S1 lasted. */
    private static final double LONGEST_BEAT = 2000;

    private Restitution() {}

    /**
     * Gives a copy of the cell one more beat, S1. Both the interval and the APD are measured at the 90% level of that
     * beat. An S2 that fails to capture has NaN.
     *
     * @param intervals in ms, rising
     */
    public static NumberTable of(PacedCell paced, List<Double> intervals) {
        Pacing pacing = paced.pacing().every(Math.max(paced.pacing().period(), LONGEST_BEAT));
        VoltageTrace first = pacing.beat(paced.cell().copy(), () -> {}).trace();
        double level = first.level(90);
        double recovered = first.fall(level);
        SingleCell resting = paced.cell().copy();
        double began = resting.time();
        resting.run(pacing.pulse().startingAt(0), Double.isNaN(recovered) ? 0 : recovered, () -> {});
        List<double[]> rows = new ArrayList<>();
        for (double interval : intervals) {
            double apd = Double.NaN;
            if (!Double.isNaN(recovered)) {
                resting.run(Pulse.NONE, began + recovered + interval - resting.time(), () -> {});
                Pacing.Beat extra = pacing.every(5 * recovered).beat(resting.copy(), () -> {});
                double rise =
                        extra.trace().voltage()[0] > level ? 0 : extra.trace().rise(level);
                apd = extra.captured() ? extra.trace().fall(level) - rise : Double.NaN;
            }
            rows.add(new double[] {interval, recovered + interval, apd});
        }
        return NumberTable.ofRows(List.of(INTERVAL, "coupling interval (ms)", APD), rows);
    }
}
