package auricle.comm.launch;

import java.io.Closeable;
import java.io.IOException;

/** A service of the {@link Supervisor} through which the ranks of a transport find each other as they start. */
public interface Rendezvous extends Closeable {
    /** Stands in where the ranks find each other through their launcher. */
    Rendezvous NONE = () -> 0;

    int port();

    @Override
    default void close() throws IOException {}
}
