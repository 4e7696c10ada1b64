package auricle.comm.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Starts the ranks over ssh, with one connection for each host, since sshd refuses many at once. */
public final class SshLauncher implements Launcher {
    @Override
    public LaunchMethod method() {
        return LaunchMethod.SSH;
    }

    @Override
    public void checkHosts(boolean hasHostFile) {
        if (!hasHostFile) {
            throw method().refusal("no hosts were given", "Name a machines file with --hosts.");
        }
    }

    @Override
    public void start(LaunchPlan plan, LaunchConfig config, Supervisor supervisor) throws IOException {
        int rank = 0;
        for (Map.Entry<String, Integer> host :
                plan.hosts().orElseThrow().slots().entrySet()) {
            List<String> command = LauncherCommand.of("ssh");
            command.addAll(List.of("-T", "-o", "BatchMode=yes", "-o", "ConnectTimeout=20", host.getKey()));
            command.add("exec sh -c " + quoted(script(plan, host.getValue())));
            Process ssh = supervisor.start(
                    "ssh to " + host.getKey(),
                    new ProcessBuilder(command).inheritIO().redirectInput(Redirect.PIPE));
            StringBuilder lines = new StringBuilder();
            for (int slot = 0; slot < host.getValue(); slot++) {
                lines.append(config.forRank(rank++).encode()).append('\n');
            }
            try (OutputStream input = ssh.getOutputStream()) {
                input.write(lines.toString().getBytes(StandardCharsets.UTF_8));
            } catch (IOException e) {
                // The ssh process has ended already, which the supervisor reports.
            }
        }
    }

    /** The script starts a rank for each {@link LaunchConfig} on its standard input, where no other user sees it. */
    private static String script(LaunchPlan plan, int ranksOnHost) {
        List<String> words = new ArrayList<>(List.of("env"));
        plan.environment().forEach((name, value) -> words.add(name + "=" + value));
        words.addAll(plan.jvm().command(ranksOnHost));
        // A rank that dies before it connects must end the ssh session, or its death would go unnoticed.
        return "cd " + quoted(System.getProperty("user.dir")) + " || exit; trap 'exit 1' USR1;"
                + " while read -r line; do { " + LaunchConfig.VARIABLE + "=$line "
                + words.stream().map(SshLauncher::quoted).collect(Collectors.joining(" "))
                + " || kill -USR1 $$; } </dev/null 2>&3 & done 3>&2 2>/dev/null; wait";
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
