package auricle.comm.mpi;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import auricle.comm.PointToPoint;
import auricle.comm.RunFailedException;
import auricle.comm.control.ControlConnection;
import auricle.comm.mpi.MpiLibrary.Function;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** The world communicator of a native MPI library. Arrays travel through copies off the heap. */
final class Mpi implements PointToPoint {
    private static final int THREAD_FUNNELED = 1;
    private static final int MAX_ERROR_STRING = 1024;

    private record Request(Arena arena, MemorySegment handle, Runnable onArrival) {}

    final MpiLibrary library = MpiLibrary.load();
    final long world = library.handle("ompi_mpi_comm_world", 0x44000000);
    final long bytes = library.handle("ompi_mpi_byte", 0x4c00010d);
    final long doubles = library.handle("ompi_mpi_double", 0x4c00080b);
    final long statusIgnore = library.constant(0, 1);

    private final Function send = library.function("MPI_Isend");
    private final Function receive = library.function("MPI_Irecv");
    private final Function await = library.function("MPI_Wait");
    private final int rank;
    private final int size;

    /** Collective. Only the calling thread may use the library from here on. */
    Mpi() {
        MemorySegment answer = Arena.ofAuto().allocate(JAVA_INT);
        if (library.function("MPI_Init_thread").call(0, 0, THREAD_FUNNELED, answer.address(), 0, 0, 0) != 0) {
            throw new RunFailedException("The MPI library could not start.");
        }
        long errorsReturn = library.handle("ompi_mpi_errors_return", 0x54000001);
        check(library.function("MPI_Comm_set_errhandler").call(world, errorsReturn, 0));
        check(library.function("MPI_Comm_rank").call(world, answer.address(), 0));
        rank = answer.get(JAVA_INT, 0);
        check(library.function("MPI_Comm_size").call(world, answer.address(), 0));
        size = answer.get(JAVA_INT, 0);
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int anySource() {
        return library.constant(-1, -2);
    }

    @Override
    public Object send(Object buffer, int offset, int count, int receiver, int tag) {
        return post(send, buffer, offset, count, receiver, tag);
    }

    @Override
    public Object receive(Object buffer, int offset, int count, int sender, int tag) {
        return post(receive, buffer, offset, count, sender, tag);
    }

    @Override
    public void await(Object request) {
        Request posted = (Request) request;
        check(await.call(posted.handle().address(), statusIgnore, 0));
        posted.onArrival().run();
        posted.arena().close();
    }

    /** Collective. Calls {@code MPI_Finalize}. */
    void finish() {
        check(library.function("MPI_Finalize").call(0, 0, 0));
    }

    void check(int code) {
        if (code != 0) {
            throw ControlConnection.delayedFailure("Rank " + rank + " could not pass a message: " + describe(code));
        }
    }

    String describe(int code) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocate(MAX_ERROR_STRING);
            library.function("MPI_Error_string")
                    .call(code, text.address(), arena.allocate(JAVA_INT).address());
            return text.getString(0).strip().replaceAll("\\s+", " ");
        }
    }

    @SuppressWarnings("MustBeClosedChecker") // The arena is closed by await.
    private Request post(Function call, Object buffer, int offset, int count, int peer, int tag) {
        ValueLayout element = buffer instanceof byte[] ? JAVA_BYTE : JAVA_DOUBLE;
        Arena arena = Arena.ofConfined();
        MemorySegment handle = arena.allocate(ValueLayout.ADDRESS);
        MemorySegment copy = arena.allocate(element, count);
        boolean sends = call.equals(send);
        if (sends) {
            MemorySegment.copy(buffer, offset, copy, element, 0, count);
        }
        check(call.call(copy.address(), copy.byteSize(), bytes, peer, tag, world, handle.address()));
        return new Request(
                arena, handle, () -> MemorySegment.copy(copy, element, 0, buffer, offset, sends ? 0 : count));
    }
}
