package auricle.comm.mpj;

import static java.lang.invoke.MethodType.methodType;

import auricle.comm.PointToPoint;
import auricle.comm.control.ControlConnection;
import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.nio.channels.Selector;
import java.util.List;

/**
 * The point-to-point calls of MPJ Express's world communicator. They are bound at run time, because the library is not
 * on Maven Central and a cluster has its own copy. Buffers are arrays of bytes or of doubles.
 */
final class Mpj implements PointToPoint {
    private final int rank;
    private final int size;
    private final int anySource;
    private final Object bytes;
    private final Object doubles;
    private final MethodHandle send;
    private final MethodHandle receive;
    private final MethodHandle await;

    private Mpj(ClassLoader library, String[] arguments) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.publicLookup();
        Class<?> mpi = library.loadClass("mpi.MPI");
        Class<?> comm = library.loadClass("mpi.Comm");
        Class<?> request = library.loadClass("mpi.Request");
        Class<?> datatype = library.loadClass("mpi.Datatype");
        lookup.findStatic(mpi, "Init", methodType(String[].class, String[].class))
                .invoke(arguments);

        Object world = mpi.getField("COMM_WORLD").get(null);
        rank = (int) lookup.findVirtual(comm, "Rank", methodType(int.class)).invoke(world);
        size = (int) lookup.findVirtual(comm, "Size", methodType(int.class)).invoke(world);
        anySource = mpi.getField("ANY_SOURCE").getInt(null);
        bytes = mpi.getField("BYTE").get(null);
        doubles = mpi.getField("DOUBLE").get(null);

        var post = methodType(request, Object.class, int.class, int.class, datatype, int.class, int.class);
        send = lookup.findVirtual(comm, "Isend", post).bindTo(world).asType(post.erase());
        receive = lookup.findVirtual(comm, "Irecv", post).bindTo(world).asType(post.erase());
        await = lookup.findVirtual(request, "Wait", methodType(library.loadClass("mpi.Status")))
                .asType(methodType(void.class, Object.class));
    }

    /** Collective. Connects to the other ranks, given the arguments of {@code MPI.Init}. */
    static Mpj init(ClassLoader library, String... arguments) {
        try {
            Mpj mpj = new Mpj(library, arguments);
            if (arguments[2].equals("niodev")) {
                stopListening(library);
            }
            return mpj;
        } catch (Throwable e) {
            throw failure("MPJ Express could not start", e);
        }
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
        return anySource;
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
        try {
            await.invokeExact(request);
        } catch (Throwable e) {
            throw messageFailure(e);
        }
    }

    /** The device keeps its two ports open, though all its peers have connected by now. */
    private static void stopListening(ClassLoader library) throws ReflectiveOperationException, IOException {
        Object device =
                library.loadClass("mpjdev.javampjdev.MPJDev").getField("dev").get(null);
        for (String port : List.of("writableServerChannel", "readableServerChannel")) {
            ((Closeable) field(device, port)).close();
        }
        // A port is released when its selector next wakes.
        ((Selector) field(device, "selector")).wakeup();
    }

    private static Object field(Object owner, String name) throws ReflectiveOperationException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    private Object post(MethodHandle call, Object buffer, int offset, int count, int peer, int tag) {
        try {
            return (Object)
                    call.invokeExact(buffer, offset, count, buffer instanceof byte[] ? bytes : doubles, peer, tag);
        } catch (Throwable e) {
            throw messageFailure(e);
        }
    }

    private RuntimeException messageFailure(Throwable cause) {
        return failure("Rank " + rank + " could not pass a message", cause);
    }

    private static RuntimeException failure(String what, Throwable cause) {
        if (cause instanceof OutOfMemoryError full) {
            throw full;
        }
        return ControlConnection.delayedFailure(what + ": " + cause);
    }
}
