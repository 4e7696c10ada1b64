package auricle.simulation.setup;

import java.util.function.Consumer;

/** Whoever watches a run. Only rank 0's is called. */
public interface RunLog {
    RunLog SILENT = warningsTo(_ -> {});

    /** One that hears nothing else. */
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

    /** Something that is allowed, but likely a mistake. */
    void warn(String text);

    /** Called with step 0 and after every step, so it must be cheap. */
    void progress(int step, int steps);
}
