package auricle.monitor;

import java.util.function.Consumer;

/** Receives a run's messages and its progress. Only rank 0's is called. */
public interface RunLog {
    RunLog SILENT = warningsTo(_ -> {});

    /** Returns a log that drops all but the warnings. */
    static RunLog warningsTo(Consumer<String> listener) {
        return new RunLog() {
            @Override
            public void note(String text) {}

            @Override
            public void warn(String text) {
                listener.accept(text);
            }

            @Override
            public void progress(int step, int steps) {}
        };
    }

    void note(String text);

    /** Reports something that is allowed, but likely a mistake. */
    void warn(String text);

    /** This is called with step 0 and after every step, so it must be cheap. */
    void progress(int step, int steps);
}
