package auricle.simulation;

import java.util.function.Consumer;

/** Whoever watches a run. Only rank 0's is called. */
public interface Observer {
    Observer SILENT = warningsTo(_ -> {});

    /** One that hears nothing else. */
    static Observer warningsTo(Consumer<String> listener) {
        return new Observer() {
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
