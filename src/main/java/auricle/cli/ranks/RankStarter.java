package auricle.cli.ranks;

import auricle.comm.launch.HostList;
import auricle.comm.launch.LaunchMethod;
import auricle.comm.launch.RankJvm;
import auricle.comm.launch.LaunchConfig;
import auricle.comm.launch.Supervisor;
import auricle.comm.launch.Supervisor.Processes;
import auricle.comm.mpj.MpjTransport;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The commands that start the ranks.
 *
 * @param hosts each with its number of ranks
 * @param settings the environment variables that every rank needs
 */
record RankStarter(LaunchMethod start, int ranks, Optional<HostList> hosts, RankJvm jvm, Map<String, String> settings)
        implements Supervisor.Starter {
    /** For ssh, srun, mpirun or mpjrun. */
    private static final String OPTIONS = "AURICLE_START_OPTIONS";

    static boolean onSlurmHosts() {
        return System.getenv().getOrDefault("SLURM_JOB_NUM_NODES", "").matches("[2-9]|[1-9]\\d+");
    }

    @Override
    public boolean remote() {
        return hosts.isPresent() || start == LaunchMethod.SRUN || (start == LaunchMethod.MPIRUN && inAllocation());
    }

    @Override
    public void start(LaunchConfig invitation, Processes processes) throws IOException {
        switch (start) {
            case LOCAL -> {
                for (int rank = 0; rank < ranks; rank++) {
                    processes.start("Rank " + rank, process(jvm.command(ranks), invitation.forRank(rank)));
                }
            }
            case SSH -> ssh(invitation, processes);
            case SRUN -> processes.start("srun", srun(invitation));
            case MPIRUN -> processes.start("mpirun", mpirun(invitation));
            case MPJRUN -> processes.start("mpjrun", mpjrun(invitation));
        }
    }

    /** One connection a host, since sshd refuses many at once. The invitations go by standard input. */
    private void ssh(LaunchConfig invitation, Processes processes) throws IOException {
        int rank = 0;
        for (Map.Entry<String, Integer> host : hosts.orElseThrow().slots().entrySet()) {
            List<String> words = new ArrayList<>(List.of("env"));
            settings.forEach((name, value) -> words.add(name + "=" + value));
            words.addAll(jvm.command(host.getValue()));
            // A rank that dies before it calls must end the connection, or no one would learn of it.
            String script = "cd " + quoted(System.getProperty("user.dir")) + " || exit; trap 'exit 1' USR1;"
                    + " while read -r line; do { " + LaunchConfig.VARIABLE + "=$line "
                    + words.stream().map(RankStarter::quoted).collect(Collectors.joining(" "))
                    + " || kill -USR1 $$; } </dev/null 2>&3 & done 3>&2 2>/dev/null; wait";
            List<String> command = tool("ssh");
            command.addAll(List.of("-T", "-o", "BatchMode=yes", "-o", "ConnectTimeout=20", host.getKey()));
            command.add("exec sh -c " + quoted(script));
            Process ssh = processes.start(
                    "ssh to " + host.getKey(),
                    new ProcessBuilder(command).inheritIO().redirectInput(Redirect.PIPE));
            StringBuilder lines = new StringBuilder();
            for (int slot = 0; slot < host.getValue(); slot++) {
                lines.append(invitation.forRank(rank++).text()).append('\n');
            }
            try (OutputStream input = ssh.getOutputStream()) {
                input.write(lines.toString().getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                // It has ended already, which the supervisor reports.
            }
        }
    }

    private ProcessBuilder srun(LaunchConfig invitation) {
        List<String> command = tool("srun");
        command.addAll(List.of("--ntasks=" + ranks, "--kill-on-bad-exit=1", "--export=ALL"));
        command.addAll(jvm.command(mostOnHost()));
        return process(command, invitation);
    }

    private ProcessBuilder mpirun(LaunchConfig invitation) throws IOException {
        String mpirun = System.getenv().getOrDefault("AURICLE_MPIRUN", "mpirun");
        List<String> command = tool(mpirun);
        Process version = new ProcessBuilder(mpirun, "--version")
                .redirectErrorStream(true)
                .start();
        String answer = new String(version.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        boolean openMpi = answer.contains("Open MPI") || answer.contains("OpenRTE");
        if (openMpi) {
            command.addAll(List.of("--quiet", "--oversubscribe", "-x", LaunchConfig.VARIABLE));
            settings.keySet().forEach(name -> command.addAll(List.of("-x", name)));
        }
        hosts.ifPresent(listed -> command.addAll(List.of(
                openMpi ? "--host" : "-hosts",
                listed.slots().entrySet().stream()
                        .map(host -> host.getKey() + ":" + host.getValue())
                        .collect(Collectors.joining(",")))));
        command.addAll(List.of("-n", "" + ranks));
        command.addAll(jvm.command(mostOnHost()));
        return process(command, invitation);
    }

    /** Without hosts, the ranks are threads of one JVM. With them, mpjrun shares the ranks evenly. */
    private ProcessBuilder mpjrun(LaunchConfig invitation) throws IOException {
        String starter = Path.of(Objects.requireNonNull(settings.get(MpjTransport.HOME)), "lib/starter.jar")
                .toString();
        List<String> command = tool(RankJvm.java().toString(), "-jar", starter);
        command.addAll(List.of("-np", "" + ranks, "-D" + LaunchConfig.VARIABLE + "=" + invitation.text()));
        int jvmsOnHost = 1;
        if (hosts.isPresent()) {
            Set<String> names = hosts.get().slots().keySet();
            Path machines = Files.write(Files.createTempFile("machines", ""), names);
            machines.toFile().deleteOnExit();
            command.addAll(List.of("-dev", "niodev", "-machinesfile", machines.toString()));
            jvmsOnHost = Math.ceilDiv(ranks, names.size());
        }
        command.addAll(jvm.arguments(jvmsOnHost));
        ProcessBuilder process = process(command, invitation);
        // It starts the java on PATH.
        process.environment().merge("PATH", "" + RankJvm.java().getParent(), (old, jdk) -> jdk + ":" + old);
        return process;
    }

    /** Slurm lists the tasks of its hosts in the form 16(x3),8. */
    private int mostOnHost() {
        if (hosts.isPresent() || !onSlurmHosts()) {
            return hosts.map(HostList::mostSlots).orElse(ranks);
        }
        int evenly = Math.ceilDiv(ranks, Integer.parseInt(System.getenv("SLURM_JOB_NUM_NODES")));
        int listed = Pattern.compile("(?:^|,)(\\d{1,9})")
                .matcher(System.getenv().getOrDefault("SLURM_TASKS_PER_NODE", ""))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElse(1);
        return Math.clamp(listed, evenly, ranks);
    }

    /** An mpirun takes its hosts from these schedulers by itself. */
    static boolean inAllocation() {
        return onSlurmHosts()
                || Stream.of("PBS_NODEFILE", "LSB_HOSTS", "PE_HOSTFILE").anyMatch(System.getenv()::containsKey);
    }

    private ProcessBuilder process(List<String> command, LaunchConfig invitation) {
        ProcessBuilder process = new ProcessBuilder(command).inheritIO().redirectInput(new File("/dev/null"));
        process.environment().putAll(settings);
        process.environment().put(LaunchConfig.VARIABLE, invitation.text());
        return process;
    }

    /**
     * A launcher and the user's options for it. It gets a session of its own, because a SIGTERM to this process's group
     * would make it kill the ranks before they had saved their work.
     */
    private static List<String> tool(String... words) {
        if (!onPath(words[0])) {
            throw new BadInputException(
                    SourceLocation.of(words[0]),
                    "the program was not found",
                    "Install it or load its module, or change --start.");
        }
        List<String> command = new ArrayList<>(onPath("setsid") ? List.of("setsid") : List.of());
        command.addAll(List.of(words));
        Arrays.stream(System.getenv().getOrDefault(OPTIONS, "").split("\\s+", -1))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        return command;
    }

    private static boolean onPath(String program) {
        return program.contains("/")
                ? Files.isExecutable(Path.of(program))
                : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(":", -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
