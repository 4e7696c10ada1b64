package auricle.cli.common;

import java.time.Duration;
import java.util.Optional;

/** Estimates the time left from the recent steps. The first steps are left out, as they run before JIT compilation. */
final class RemainingTime {
    private record Sample(Duration elapsed, long step) {}

    private Sample older;
    private Sample newer;

    RemainingTime(long firstStep) {
        older = new Sample(Duration.ZERO, firstStep);
        newer = older;
    }

    /** A sample is taken whenever the elapsed time has grown by half. The rate is measured from the last but one. */
    synchronized Optional<Duration> left(Duration elapsed, long step, long steps) {
        if (step > newer.step() && 2 * elapsed.toMillis() >= 3 * newer.elapsed().toMillis()) {
            older = newer;
            newer = new Sample(elapsed, step);
        }
        return step == older.step()
                ? Optional.empty()
                : Optional.of(elapsed.minus(older.elapsed())
                        .multipliedBy(steps - step)
                        .dividedBy(step - older.step()));
    }
}
