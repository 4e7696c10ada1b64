package auricle.measure.phase;

import auricle.partition.SavedState;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Where each node stands in its cycle: whether it is excited, and since when. The phase runs from 0 to pi while it is
 * excited and from -pi to 0 while it recovers, by one rising function of the time since its last change. So the winding
 * around a triangle depends only on the order of its corners' changes, and needs no delay that suits the cell.
 */
public final class Phase {
    /** Shares of the way from rest to peak. The gap between them keeps a notch or a ripple from counting as a beat. */
    private static final double EXCITED = 0.4;

    private static final double RECOVERED = 0.25;

    /** In ms. It shapes the angle that is shown, and moves no singularity. */
    private static final double SPREAD = 50;

    /** The size of the mark of a node that has not changed since it was first seen. */
    private static final double UNCHANGED = 1;

    private static final String SAVED = "phase/marks";

    private final double[] rests;
    private final double[] peaks;
    private final double[] marks;

    /** A node changes when its voltage passes this, from the side that the sign of its mark gives. */
    private final double[] levels;

    private boolean begun;

    /** Of {@code nodeCount} owned nodes, the first have cells with these voltages. */
    public Phase(int nodeCount, double[] rests, double[] peaks) {
        this.rests = rests;
        this.peaks = peaks;
        marks = new double[nodeCount];
        levels = new double[rests.length];
    }

    /** Takes a sample of the voltage, and names each node that has changed. The first sample names none. */
    public void update(double[] voltage, double time, IntConsumer changed) {
        if (!begun) {
            begun = true;
            for (int node = 0; node < levels.length; node++) {
                mark(node, voltage[node] > level(node, EXCITED) ? UNCHANGED : -UNCHANGED);
            }
        }
        for (int node = 0; node < levels.length; node++) {
            if ((voltage[node] - levels[node]) * marks[node] < 0) {
                mark(node, Math.copySign(UNCHANGED + time, -marks[node]));
                changed.accept(node);
            }
        }
    }

    /** In radians; 0 outside the myocardium, and at a node that has always rested. */
    public double angle(int node, double time) {
        double size = Math.abs(marks[node]);
        double left = size <= UNCHANGED ? 0 : Math.PI * Math.exp(Math.min(0, size - UNCHANGED - time) / SPREAD);
        return marks[node] > 0 ? Math.PI - left : 0 - left;
    }

    /** For each owned node, 1 + the time of its last change: positive if it is excited, and 0 outside the myocardium. */
    double[] marks() {
        return marks;
    }

    /**
     * The sense in which a wave turns about a triangle with these marks: 1 if it meets the corners in their order, -1
     * for the reverse, and else 0. It turns where one edge crosses the wave's front and another its back. An edge
     * whose ends have never changed could be either, and gives no turn.
     */
    static int turn(double a, double b, double c) {
        return (halfTurns(a, b) + halfTurns(b, c) + halfTurns(c, a)) / 2;
    }

    /** 1 if a front or a back is on its way from one end of an edge to the other: that is, the first changed last. */
    private static int halfTurns(double from, double to) {
        if ((from > 0) == (to > 0) || Math.max(Math.abs(from), Math.abs(to)) == UNCHANGED) {
            return 0;
        }
        // Ends that changed together are taken for a front.
        return Math.abs(from) > Math.abs(to) || (from == -to && from > 0) ? 1 : -1;
    }

    public void save(SavedState.Writer saved) {
        saved.nodal(SAVED, node -> marks[node]);
    }

    /** Collective. */
    public void restore(SavedState.Reader saved) {
        double[] earlier = saved.nodal(SAVED);
        begun = Arrays.stream(earlier).anyMatch(mark -> mark != 0);
        for (int node = 0; node < levels.length; node++) {
            mark(node, earlier[node]);
        }
    }

    private void mark(int node, double mark) {
        marks[node] = mark;
        levels[node] = level(node, mark > 0 ? RECOVERED : EXCITED);
    }

    private double level(int node, double share) {
        return rests[node] + share * (peaks[node] - rests[node]);
    }
}
