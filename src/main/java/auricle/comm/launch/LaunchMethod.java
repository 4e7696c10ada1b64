package auricle.comm.launch;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.Locale;

/** The values of {@code --start}. Each names a {@link Launcher}. */
public enum LaunchMethod {
    LOCAL,
    SSH,
    SRUN,
    MPIRUN,
    MPJRUN;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    BadInputException refusal(String cause, String fix) {
        return new BadInputException(SourceLocation.of("--start " + this), cause, fix);
    }

    void refuseHostFile(boolean hasHostFile) {
        if (hasHostFile) {
            throw refusal("this start takes no --hosts", "Leave out one of the two.");
        }
    }
}
