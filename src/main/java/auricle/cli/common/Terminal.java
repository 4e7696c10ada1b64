package auricle.cli.common;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import auricle.monitor.RunLog;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows a run on standard error. In a terminal the progress bar is redrawn in place; in a log it is a few lines. */
public final class Terminal implements RunLog, AutoCloseable {
    private static final int WIDTH = 76;
    private static final int REDRAW_MILLIS = 250;
    private static final int LOG_MILLIS = 15_000;
    private static final int STDERR = 2;
    private static final boolean INTERACTIVE = isTerminal(STDERR);

    private @Nullable ProgressBar bar;
    private String drawn = "";

    /** Writes over the bar that a rank in another process may have left unfinished. */
    public static void showFailure(String message) {
        System.err.println((INTERACTIVE ? "\r\033[K" : "") + message);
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
            RemainingTime estimate = new RemainingTime(step);
            bar = new ProgressBarBuilder()
                    .setTaskName("Stepping")
                    .setInitialMax(steps)
                    .startsFrom(step, Duration.ZERO)
                    .setEtaFunction(state -> estimate.left(state.getElapsedAfterStart(), state.getCurrent(), steps))
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(INTERACTIVE ? REDRAW_MILLIS : LOG_MILLIS)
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
            System.err.print(INTERACTIVE ? "\n" : "");
        }
    }

    private synchronized void draw(String line) {
        if (!line.isBlank() && !line.equals(drawn)) {
            String labelled = line.replaceFirst("\\((\\S+) / (\\S+)\\)", "$1, $2 left");
            System.err.print(INTERACTIVE ? "\r" + labelled : labelled.strip() + "\n");
            drawn = line;
        }
    }

    /** Asks the C library, since Java's console tells only of standard input and output. */
    @SuppressWarnings("restricted")
    private static boolean isTerminal(int descriptor) {
        try {
            Linker linker = Linker.nativeLinker();
            MethodHandle isatty = linker.downcallHandle(
                    linker.defaultLookup().findOrThrow("isatty"), FunctionDescriptor.of(JAVA_INT, JAVA_INT));
            return (int) isatty.invokeExact(descriptor) == 1;
        } catch (Throwable absent) {
            return false;
        }
    }
}
