package auricle.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import auricle.comm.launch.RankJvm;
import auricle.comm.mpj.MpjInstallation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** Commands for private hosts and for ordinary users, who work in one folder. Tests that lack the means are skipped. */
public record Cluster(Path folder) {
    private static final String JAVA = RankJvm.java().toString();

    private static final Path SCRIPTS = Program.HOME.resolve("src/test/resources/auricle/cli/cluster");
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    /** sbatch --wait looks only every half minute. */
    private static final String AWAIT = """
            ended() { [ -z "$(squeue --noheader)" ]; }
            await() {
              until ended; do sleep 0.2; done
              cat "slurm-$1.out"
              scontrol show job "$1" | grep -q ' ExitCode=0:0'
            }
            """;

    /** Builds a jar like the product's, with copies of the classes that any user can read. */
    public String jar(Class<?> main) throws IOException {
        Path lib = Files.createDirectory(folder.resolve("lib"));
        List<String> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(":", -1)) {
            Path source = Path.of(entry);
            String name = entries.size() + (Files.isDirectory(source) ? "/" : ".jar");
            if (!entry.isEmpty() && Files.exists(source)) {
                copy(source, lib.resolve(name));
                entries.add("lib/" + name);
            }
        }
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.putValue("Manifest-Version", "1.0");
        attributes.putValue("Main-Class", main.getName());
        attributes.putValue("Class-Path", String.join(" ", entries));
        attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
        attributes.putValue("Add-Exports", "java.base/jdk.internal.module");
        Path jar = folder.resolve("auricle.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar.toString();
    }

    /** Returns the command that runs such a jar. */
    public List<String> java(Class<?> main, String... args) throws IOException {
        return words(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-jar", jar(main)), args);
    }

    /** Uses MPJ Express's own launcher, with nothing of ours around it. */
    public List<String> mpjrun(Class<?> main, String options, String... args) throws IOException {
        Program.assumeMpj();
        List<String> starter = List.of(JAVA, "-jar", MpjInstallation.home().orElseThrow() + "/lib/starter.jar");
        List<String> jvm = words(
                words(starter, options.split(" ", -1)),
                "-XX:TieredStopAtLevel=1",
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-jar",
                jar(main));
        return words(jvm, args);
    }

    /** Runs the command on host one of two, with a stand-in for ssh. */
    public ProcessBuilder onTwoHosts(List<String> command) throws IOException {
        Program.assumeMpj();
        Files.writeString(folder.resolve("machines"), "one\ntwo\n");
        List<String> unshare = words(
                ROOT ? List.of("unshare") : List.of("unshare", "--map-root-user"),
                "--net --mount --uts --pid --kill-child --mount-proc".split(" ", -1));
        assumeTrue(works(words(unshare, "ip", "link")), "namespaces cannot be made");
        unshare.add(SCRIPTS.resolve("two-hosts.sh").toString());
        unshare.addAll(command);
        return here(unshare);
    }

    /** Runs a script as an ordinary user on those hosts under Slurm, with launch/ beside the jar as in the archive. */
    public ProcessBuilder underSlurm(String script) throws IOException {
        assumeTrue(works(List.of("sh", "-c", "PATH=$PATH:/usr/sbin; command -v slurmd")), "Slurm is absent");
        assumeTrue(ROOT, "Slurm's daemons need root");
        jar(Main.class);
        copy(Program.HOME.resolve("launch"), folder.resolve("launch"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        List<String> all = words(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        ProcessBuilder process = onTwoHosts(words(all, "bash", "-c", AWAIT + script));
        // The user cannot read an MPJ Express that lies in root's folders.
        process.environment()
                .put(
                        MpjInstallation.HOME_VARIABLE,
                        copy(MpjInstallation.home().orElseThrow(), folder.resolve("mpj")) + "");
        process.environment()
                .putAll(Map.of(
                        "SLURM", "1",
                        "HOME", folder.toString(),
                        "AURICLE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1",
                        "OMPI_MCA_btl", "self,vader,tcp",
                        "OMPI_MCA_pml", "ob1"));
        return process;
    }

    /** Runs the command as an ordinary user, with the library openmpi or mpich. */
    public ProcessBuilder asUser(String library, List<String> command) throws IOException {
        assumeTrue(works(List.of("mpirun." + library, "--version")), library + " is absent");
        assumeTrue(!ROOT || works(List.of("unshare", "--net", "ip", "link")), "namespaces cannot be made");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        List<String> all = words(ROOT ? List.of("unshare", "--net", "--uts") : List.of(), SCRIPTS + "/as-user.sh");
        all.addAll(command);
        ProcessBuilder process = here(all);
        process.environment().put("AURICLE_MPIRUN", "mpirun." + library);
        return process;
    }

    /** Uses the library's own launcher, with nothing of ours around it. */
    public ProcessBuilder mpirun(String library, int ranks, List<String> command) throws IOException {
        List<String> all = words(List.of("mpirun." + library), "-n", "" + ranks);
        all.addAll(command);
        ProcessBuilder process = asUser(library, all);
        process.environment().put("OMPI_MCA_rmaps_base_oversubscribe", "1");
        return process;
    }

    public ProcessBuilder here(List<String> command) {
        ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
        String path = RankJvm.java().getParent() + ":" + System.getenv("PATH");
        process.environment().put("PATH", SCRIPTS + ":" + path);
        MpjInstallation.home()
                .ifPresent(home -> process.environment().put(MpjInstallation.HOME_VARIABLE, home.toString()));
        return process;
    }

    /** Copies a file or a folder so that any user can read it. */
    static Path copy(Path source, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.toList()) {
                Path copy = Files.copy(file, target.resolve(source.relativize(file)));
                Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwxr-xr-x"));
            }
        }
        return target;
    }

    private static List<String> words(List<String> first, String... more) {
        List<String> words = new ArrayList<>(first);
        words.addAll(List.of(more));
        return words;
    }

    private static boolean works(List<String> command) {
        try {
            return Program.await(new ProcessBuilder(command).start()).status() == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
