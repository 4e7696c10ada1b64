package auricle.comm.launch;

import auricle.comm.Communicator;
import auricle.comm.control.RendezvousPort;
import java.io.IOException;

/** A rank process's use of its transport, from {@code MPI_Init} to {@code MPI_Finalize} or their equivalents. */
public interface RankSession {
    /** Returns the rank, which is known before the process connects. */
    int rank();

    /** Collective. Connects to the other ranks. It is called at most once. */
    Communicator connect();

    /** Collective. Leaves the job after a success. After a failure the process halts without this call. */
    default void finish() {}

    /** Returns how many arguments the launcher has put before the user's. */
    default int launcherArgumentCount() {
        return 0;
    }

    /** Returns the name or address at which ranks on other hosts reach this one. */
    default String hostAddress() throws IOException {
        return RendezvousPort.hostName();
    }
}
