package auricle.comm.mpj;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Loads MPJ Express. Its niodev device listens on every interface and has no setting for that, so for a job on one host
 * the device is changed as it loads, to know no address but loopback.
 */
final class MpjLoader extends URLClassLoader {
    private static final String DEVICE = "xdev.niodev.NIODevice";
    private static final ClassDesc ADDRESS = ClassDesc.of("java.net.InetAddress");
    private static final ClassDesc SOCKET_ADDRESS = ClassDesc.of("java.net.InetSocketAddress");

    private final boolean oneHost;

    MpjLoader(Path home, boolean oneHost) throws IOException {
        super(jars(home), ClassLoader.getPlatformClassLoader());
        this.oneHost = oneHost;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!oneHost || !name.equals(DEVICE)) {
            return super.findClass(name);
        }
        try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (original == null) {
                throw new ClassNotFoundException(name);
            }
            ClassFile files = ClassFile.of(
                    ClassFile.ClassHierarchyResolverOption.of(ClassHierarchyResolver.ofResourceParsing(this)));
            byte[] changed = files.transformClass(
                    files.parse(original.readAllBytes()),
                    ClassTransform.transformingMethodBodies(MpjLoader::bindToLoopback));
            return defineClass(name, changed, 0, changed.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static void bindToLoopback(CodeBuilder code, CodeElement element) {
        String called = element instanceof InvokeInstruction call
                ? call.owner().asInternalName() + "." + call.name() + call.type()
                : "";
        switch (called) {
            case "java/net/InetAddress.getLocalHost()Ljava/net/InetAddress;" -> pushLoopback(code);
            // new InetSocketAddress(port) becomes new InetSocketAddress(loopback, port).
            case "java/net/InetSocketAddress.<init>(I)V" ->
                pushLoopback(code)
                        .swap()
                        .invokespecial(
                                SOCKET_ADDRESS,
                                ConstantDescs.INIT_NAME,
                                MethodTypeDesc.of(ConstantDescs.CD_void, ADDRESS, ConstantDescs.CD_int));
            default -> code.with(element);
        }
    }

    private static CodeBuilder pushLoopback(CodeBuilder code) {
        return code.invokestatic(ADDRESS, "getLoopbackAddress", MethodTypeDesc.of(ADDRESS));
    }

    /** The manifest of mpj.jar names a log4j beside it, but Debian keeps that elsewhere. */
    private static URL[] jars(Path home) throws IOException {
        List<URL> jars = new ArrayList<>();
        for (Path jar : List.of(home.resolve(MpjInstallation.JAR), Path.of("/usr/share/java/log4j-1.2.jar"))) {
            jars.add(jar.toUri().toURL());
        }
        return jars.toArray(URL[]::new);
    }
}
