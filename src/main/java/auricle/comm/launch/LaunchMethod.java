package auricle.comm.launch;

import java.util.Locale;

/** The ways to start ranks that are processes. */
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
}
