package auricle.cli;

import auricle.cli.ranks.RankOptions;
import auricle.comm.Communicator;
import auricle.comm.Contract;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command whose ranks behave, or misbehave, as a test tells them to. */
@Command(name = "trial")
public final class Trial implements Runnable {
    /** What the ranks do. */
    public enum Act {
        CONTRACT,
        ALL_REFUSE,
        LAST_FAILS_WHILE_OTHERS_WORK,
        LAST_HAS_A_BUG,
        LAST_DIES,
        DESCRIBE,

        LAST_EXHAUSTS_MEMORY,
        STARTED_RANKS_REFUSE_EARLY,
        ENDLESS
    }

    @Mixin
    private RankOptions ranks;

    @Parameters
    private Act act;

    public static void main(String[] args) {
        Main.execute(Trial.class, args);
    }

    /** Skips the calling test where the transport is absent. */
    public static ProcessBuilder command(Act act, String transport, int ranks) {
        if (transport.equals("mpj")) {
            Program.assumeMpj();
        }
        ProcessBuilder command = Program.command(Trial.class, act.name(), "--mpi", transport, "--np", "" + ranks);
        // These JVMs end before the second compiler could repay its time.
        command.command().add(1, "-XX:TieredStopAtLevel=1");
        return command;
    }

    @Override
    public void run() {
        if (act == Act.STARTED_RANKS_REFUSE_EARLY && ranks.isStartedRank()) {
            throw refusal();
        }
        ranks.run(() -> 2, this::perform);
    }

    private void perform(Communicator comm) {
        switch (act) {
            case CONTRACT -> {
                Contract.check(comm, System.out::println);
                if (ranks.transport().equals("native")) {
                    Contract.checkWrites(comm, Path.of("blocks"));
                }
            }
            case ALL_REFUSE -> throw refusal();
            case DESCRIBE -> describe(comm);
            default -> {
                comm.barrier();
                if (comm.rank() == comm.size() - 1) {
                    actAsLast();
                }
                while (act == Act.LAST_FAILS_WHILE_OTHERS_WORK) {
                    LockSupport.park();
                }
                while (true) {
                    comm.barrier();
                }
            }
        }
    }

    /** Tells the heap's limit, and the ports that are open on this host. */
    private static void describe(Communicator comm) {
        comm.barrier();
        long ports =
                Program.run(new ProcessBuilder("ss", "-Hltn")).stdout().lines().count();
        System.out.println(comm.rank() + ": " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB, " + ports + " ports");
    }

    private void actAsLast() {
        switch (act) {
            case ENDLESS -> System.out.println(ProcessHandle.current().pid());
            case LAST_DIES -> Runtime.getRuntime().halt(9);
            case LAST_HAS_A_BUG -> throw new IllegalStateException("no such row");
            case LAST_EXHAUSTS_MEMORY -> System.out.println(new long[Integer.MAX_VALUE].length);
            default -> throw new RunFailedException("The solver diverged.");
        }
    }

    private static BadInputException refusal() {
        return new BadInputException(new SourceLocation("case.toml", 3), "unknown key", "Remove it.");
    }
}
