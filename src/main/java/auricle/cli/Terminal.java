package auricle.cli;

import auricle.simulation.Observer;
import java.io.Console;
import java.time.Duration;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a run on standard error. In a terminal the progress bar is redrawn in place; in a log it is a few lines. */
final class Terminal implements Observer, AutoCloseable {
    private static final int WIDTH = 76;
    private static final int REDRAW_MILLIS = 250;
    private static final int LOG_MILLIS = 15_000;

    /** Set for ranks in other processes, whose input is not the terminal that they write to. */
    static final String PROPERTY = "auricle.terminal";

    private @Nullable ProgressBar bar;
    private String drawn = "";

    static boolean isInteractive() {
        return Boolean.getBoolean(PROPERTY)
                || Optional.ofNullable(System.console())
                        .filter(Console::isTerminal)
                        .isPresent();
    }

    @Override
    public void note(String text) {
        close();
        System.err.println(text);
    }

    @Override
    public void warn(String text) {
        note("Warning: " + text);
    }

    @Override
    public void progress(int step, int steps) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Stepping")
                    .setInitialMax(steps)
                    .startsFrom(step, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(isInteractive() ? REDRAW_MILLIS : LOG_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
        bar.stepTo(step);
    }

    /** Ends the bar's line, so that a message may follow. */
    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            System.err.print(isInteractive() ? "\n" : "");
        }
    }

    private synchronized void draw(String line) {
        if (!line.isBlank() && !line.equals(drawn)) {
            String labelled = line.replaceFirst("\\((\\S+) / (\\S+)\\)", "$1, $2 left");
            System.err.print(isInteractive() ? "\r" + labelled : labelled.strip() + "\n");
            drawn = line;
        }
    }
}
