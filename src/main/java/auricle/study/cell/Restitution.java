package auricle.study.cell;

import auricle.cell.pacing.Pacing;
import auricle.cell.pacing.Pulse;
import auricle.cell.pacing.SingleCell;
import auricle.cell.pacing.VoltageTrace;
import auricle.report.NumberTable;
import java.util.ArrayList;
import java.util.List;

/** The S1-S2 restitution curve: the APD90 of a premature beat against the diastolic interval before it. */
public final class Restitution {
    public static final String INTERVAL = "diastolic interval (ms)";
    public static final String APD = "apd90 (ms)";

    /** S1 is followed for at least this many ms, and S2 for five times as long as S1 lasted. */
    private static final double MIN_S1_DURATION = 2000;

    private Restitution() {}

    /**
     * Gives a copy of the cell one more beat, S1. Both the interval and the APD are measured at the 90% level of that
     * beat. An S2 that fails to capture has NaN.
     *
     * @param intervals in ms, rising
     */
    public static NumberTable of(PacedCell paced, List<Double> intervals) {
        Pacing pacing = paced.pacing().every(Math.max(paced.pacing().period(), MIN_S1_DURATION));
        VoltageTrace s1 = pacing.beat(paced.cell().copy(), () -> {}).trace();
        double level = s1.level(90);
        double repolarisationTime = s1.fall(level);
        SingleCell resting = paced.cell().copy();
        double began = resting.time();
        resting.run(pacing.pulse().startingAt(0), Double.isNaN(repolarisationTime) ? 0 : repolarisationTime, () -> {});
        List<double[]> rows = new ArrayList<>();
        for (double interval : intervals) {
            double apd = Double.NaN;
            if (!Double.isNaN(repolarisationTime)) {
                resting.run(Pulse.NONE, began + repolarisationTime + interval - resting.time(), () -> {});
                Pacing.Beat s2 = pacing.every(5 * repolarisationTime).beat(resting.copy(), () -> {});
                double rise = s2.trace().voltage()[0] > level ? 0 : s2.trace().rise(level);
                apd = s2.captured() ? s2.trace().fall(level) - rise : Double.NaN;
            }
            rows.add(new double[] {interval, repolarisationTime + interval, apd});
        }
        return NumberTable.ofRows(List.of(INTERVAL, "coupling interval (ms)", APD), rows);
    }
}
