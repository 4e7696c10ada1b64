package auricle.comm.launch;

import auricle.comm.control.ExitStatus;

/** The failure of a rank in another process, which has already chosen the exit status and the message. */
public final class RankFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient ExitStatus exitStatus;

    RankFailedException(ExitStatus exitStatus) {
        super(exitStatus.message());
        this.exitStatus = exitStatus;
    }

    public ExitStatus exitStatus() {
        return exitStatus;
    }
}
