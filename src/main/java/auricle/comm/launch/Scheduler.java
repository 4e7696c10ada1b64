package auricle.comm.launch;

import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the allocation of a batch scheduler, such as Slurm, from the environment. */
public final class Scheduler {
    private Scheduler() {}

    public static boolean isMultiHostSlurmJob() {
        return variable("SLURM_JOB_NUM_NODES").matches("[2-9]|[1-9]\\d+");
    }

    /** Tells whether Slurm, PBS, LSF or Grid Engine has allotted hosts, which mpirun then uses by itself. */
    public static boolean hasAllocatedHosts() {
        return isMultiHostSlurmJob()
                || Stream.of("PBS_NODEFILE", "LSB_HOSTS", "PE_HOSTFILE").anyMatch(System.getenv()::containsKey);
    }

    public static OptionalInt slurmTasks() {
        String tasks = variable("SLURM_NTASKS");
        return tasks.matches("\\d{1,9}") ? OptionalInt.of(Integer.parseInt(tasks)) : OptionalInt.empty();
    }

    /** Returns the most ranks that one host may get. Slurm lists the tasks of its hosts in the form 16(x3),8. */
    static int maxRanksPerHost(int ranks) {
        if (!isMultiHostSlurmJob()) {
            return ranks;
        }
        int evenly = Math.ceilDiv(ranks, Integer.parseInt(variable("SLURM_JOB_NUM_NODES")));
        int listed = Pattern.compile("(?:^|,)(\\d{1,9})")
                .matcher(variable("SLURM_TASKS_PER_NODE"))
                .results()
                .mapToInt(match -> Integer.parseInt(match.group(1)))
                .max()
                .orElse(1);
        return Math.clamp(listed, evenly, ranks);
    }

    private static String variable(String name) {
        return System.getenv().getOrDefault(name, "");
    }
}
