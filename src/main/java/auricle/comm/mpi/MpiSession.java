package auricle.comm.mpi;

import auricle.comm.Communicator;
import auricle.comm.RunFailedException;
import auricle.comm.launch.RankSession;
import org.jspecify.annotations.Nullable;

/** A rank that mpirun or srun started. */
final class MpiSession implements RankSession {
    private final int rank;
    private final int size;
    private @Nullable Mpi mpi;

    MpiSession(int rank, int size) {
        this.rank = rank;
        this.size = size;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public Communicator connect() {
        Mpi world = new Mpi();
        if (world.size() != size) {
            throw new RunFailedException(size + " ranks were started, but the MPI library sees " + world.size()
                    + ". Give srun the --mpi option that suits the library, or set " + MpiLibrary.VARIABLE
                    + " to the library that suits the launcher.");
        }
        mpi = world;
        return new MpiCommunicator(world);
    }

    @Override
    public void finish() {
        if (mpi != null) {
            mpi.finish();
        }
    }
}
