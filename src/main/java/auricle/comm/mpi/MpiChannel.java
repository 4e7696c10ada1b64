package auricle.comm.mpi;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import auricle.comm.BufferedChannel;
import auricle.comm.Peers;
import auricle.comm.mpi.MpiLibrary.Function;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** A channel of persistent MPI requests, so that an exchange takes two calls however many peers it has. */
final class MpiChannel extends BufferedChannel {
    private final Mpi mpi;
    private final Function startAll;
    private final Function awaitAll;
    private final MemorySegment sent;
    private final MemorySegment received;
    private final MemorySegment requests;
    private int count;

    MpiChannel(Mpi mpi, int tag, Peers sends, Peers receives) {
        super(sends, receives);
        this.mpi = mpi;
        startAll = mpi.library.function("MPI_Startall");
        awaitAll = mpi.library.function("MPI_Waitall");
        Arena arena = Arena.ofAuto();
        sent = arena.allocate(JAVA_DOUBLE, outgoing.length);
        received = arena.allocate(JAVA_DOUBLE, incoming.length);
        requests = arena.allocate(ValueLayout.ADDRESS, sends.ranks().length + receives.ranks().length);
        prepare("MPI_Recv_init", receives, received, tag);
        prepare("MPI_Send_init", sends, sent, tag);
    }

    @Override
    public void start() {
        if (count > 0) {
            MemorySegment.copy(outgoing, 0, sent, JAVA_DOUBLE, 0, outgoing.length);
            mpi.check(startAll.call(count, requests.address(), 0));
        }
    }

    @Override
    public void finish() {
        if (count > 0) {
            mpi.check(awaitAll.call(count, requests.address(), mpi.noStatus));
            MemorySegment.copy(received, JAVA_DOUBLE, 0, incoming, 0, incoming.length);
        }
    }

    private void prepare(String name, Peers peers, MemorySegment buffer, int tag) {
        Function init = mpi.library.function(name);
        for (int p = 0; p < peers.ranks().length; p++) {
            if (peers.length(p) > 0) {
                long values = buffer.address() + (long) Double.BYTES * peers.starts()[p];
                long request = requests.address() + mpi.library.handleBytes() * count++;
                mpi.check(init.call(values, peers.length(p), mpi.doubles, peers.ranks()[p], tag, mpi.world, request));
            }
        }
    }
}
