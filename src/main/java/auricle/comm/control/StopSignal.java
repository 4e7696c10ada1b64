package auricle.comm.control;

import java.lang.reflect.Proxy;

/**
 * SIGTERM, by which a scheduler asks a job to end. A shutdown hook would not do: it cannot return to the program, and
 * other libraries' hooks would close the connections that a checkpoint needs.
 */
public final class StopSignal {
    private static volatile boolean received;

    private StopSignal() {}

    /**
     * Installs a handler, so that the signal only shows in {@link #received}. The failure monitor forwards it to the
     * ranks. Reflection avoids a compiler warning that no annotation silences.
     */
    public static void listen() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            Object proxy = Proxy.newProxyInstance(handler.getClassLoader(), new Class<?>[] {handler}, (_, _, _) -> {
                received = true;
                return null;
            });
            signal.getMethod("handle", signal, handler)
                    .invoke(null, signal.getConstructor(String.class).newInstance("TERM"), proxy);
        } catch (ReflectiveOperationException _) {
            // The JVM was told to leave signals alone (-Xrs), so this one ends it as usual.
        }
    }

    /** Records a signal that another process of the job received. */
    static void markReceived() {
        received = true;
    }

    public static boolean received() {
        return received;
    }
}
