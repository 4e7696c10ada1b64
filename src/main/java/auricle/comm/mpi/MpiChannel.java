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
    private final Function waitAll;
    private final MemorySegment sendBuffer;
    private final MemorySegment receiveBuffer;
    private final MemorySegment requests;
    private int requestCount;

    MpiChannel(Mpi mpi, int tag, Peers sends, Peers receives) {
        super(sends, receives);
        this.mpi = mpi;
        startAll = mpi.library.function("MPI_Startall");
        waitAll = mpi.library.function("MPI_Waitall");
        Arena arena = Arena.ofAuto();
        sendBuffer = arena.allocate(JAVA_DOUBLE, outgoing.length);
        receiveBuffer = arena.allocate(JAVA_DOUBLE, incoming.length);
        requests = arena.allocate(ValueLayout.ADDRESS, sends.ranks().length + receives.ranks().length);
        prepare("MPI_Recv_init", receives, receiveBuffer, tag);
        prepare("MPI_Send_init", sends, sendBuffer, tag);
    }

    @Override
    public void start() {
        if (requestCount > 0) {
            MemorySegment.copy(outgoing, 0, sendBuffer, JAVA_DOUBLE, 0, outgoing.length);
            mpi.check(startAll.call(requestCount, requests.address(), 0));
        }
    }

    @Override
    public void finish() {
        if (requestCount > 0) {
            mpi.check(waitAll.call(requestCount, requests.address(), mpi.statusIgnore));
            MemorySegment.copy(receiveBuffer, JAVA_DOUBLE, 0, incoming, 0, incoming.length);
        }
    }

    private void prepare(String name, Peers peers, MemorySegment buffer, int tag) {
        Function init = mpi.library.function(name);
        for (int p = 0; p < peers.ranks().length; p++) {
            if (peers.length(p) > 0) {
                long values = buffer.address() + (long) Double.BYTES * peers.starts()[p];
                long request = requests.address() + mpi.library.handleBytes() * requestCount++;
                mpi.check(init.call(values, peers.length(p), mpi.doubles, peers.ranks()[p], tag, mpi.world, request));
            }
        }
    }
}
