package auricle.cli.common;

import java.time.Duration;
import java.util.Optional;

/** The time left, at the pace of the recent steps. The first are left out: they run slowly until they are compiled. */
final class RemainingTime {
    private record Mark(Duration elapsed, long step) {}

    private Mark older;
    private Mark newer;

    RemainingTime(long firstStep) {
        older = new Mark(Duration.ZERO, firstStep);
        newer = older;
    }

    /** A mark is set whenever the time spent has grown by half, and the pace is taken since the last but one. */
    synchronized Optional<Duration> left(Duration elapsed, long step, long steps) {
        if (step > newer.step() && 2 * elapsed.toMillis() >= 3 * newer.elapsed().toMillis()) {
            older = newer;
            newer = new Mark(elapsed, step);
        }
        return step == older.step()
                ? Optional.empty()
                : Optional.of(elapsed.minus(older.elapsed())
                        .multipliedBy(steps - step)
                        .dividedBy(step - older.step()));
    }
}
