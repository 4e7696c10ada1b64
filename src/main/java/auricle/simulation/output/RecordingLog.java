package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.monitor.RunLog;
import java.util.ArrayList;
import java.util.List;

/** Forwards a run's messages to another log, and records them for the report. */
final class RecordingLog implements RunLog {
    private final RunLog log;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Only rank 0's log is called. */
    RecordingLog(Communicator comm, RunLog log) {
        this.log = comm.rank() == 0 ? log : RunLog.SILENT;
    }

    List<String> notes() {
        return notes;
    }

    List<String> warnings() {
        return warnings;
    }

    @Override
    public void note(String text) {
        notes.add(text);
        log.note(text);
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
        log.warn(text);
    }

    @Override
    public void progress(int step, int steps) {
        log.progress(step, steps);
    }
}
