package auricle.comm.launch;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rank and the job size that mpirun or srun has put in a process's environment. */
public record LauncherEnvironment(int rank, int size) {
    /** An mpirun inside a Slurm job passes on Slurm's variables too, so its own come first. */
    private static final List<List<String>> VARIABLES = List.of(
            List.of("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
            List.of("PMI_RANK", "PMI_SIZE"),
            List.of("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"));

    static Optional<LauncherEnvironment> of(Map<String, String> environment) {
        for (List<String> names : VARIABLES) {
            String rank = environment.getOrDefault(names.get(0), "");
            String size = environment.getOrDefault(names.get(1), "");
            if (rank.matches("\\d{1,9}") && size.matches("\\d{1,9}")) {
                return Optional.of(new LauncherEnvironment(Integer.parseInt(rank), Integer.parseInt(size)));
            }
        }
        return Optional.empty();
    }

    /** Returns nothing for an interactive shell or a lone task of srun, which is no job to join. */
    public static Optional<LauncherEnvironment> ofParallelJob(Map<String, String> environment) {
        boolean mpirun = environment.containsKey("OMPI_COMM_WORLD_SIZE") || environment.containsKey("MPI_LOCALNRANKS");
        return of(environment)
                .filter(task -> mpirun || (task.size() > 1 && !environment.containsKey("SLURM_PTY_PORT")));
    }
}
