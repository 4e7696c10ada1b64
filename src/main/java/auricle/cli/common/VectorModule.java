package auricle.cli.common;

import auricle.comm.RunFailedException;

/**
 * Loads the Vector API after the JVM has started. Naming it with {@code --add-modules} works as well, but every JVM
 * then prints a warning that no option turns off.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    /** Lets a JVM that is not started from the jar, whose manifest says the same, call {@link #load}. */
    public static final String OPTION = "--add-exports=java.base/" + LOADER_PACKAGE + "=ALL-UNNAMED";

    private VectorModule() {}

    /** This call must come before any class that uses vectors is loaded. */
    public static void load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return;
        }
        try {
            Class.forName(LOADER_PACKAGE + ".Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
        } catch (ReflectiveOperationException e) {
            throw new RunFailedException("The Vector API could not be loaded. Give Java the option --add-modules="
                    + NAME + ", which launch/auricle takes from AURICLE_JAVA_OPTIONS.");
        }
    }
}
