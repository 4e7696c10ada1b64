package auricle.cli;

import auricle.comm.Communicator;
import auricle.comm.Contract;
import auricle.comm.RunFailedException;
import auricle.input.BadInputException;
import auricle.input.Place;
import java.util.concurrent.locks.LockSupport;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command whose ranks behave, or misbehave, as a test tells them to. */
@Command(name = "trial")
public final class Trial implements Runnable {
    enum Act {
        CONTRACT,
        GREET,
        ALL_REFUSE,
        LAST_FAILS,
        LAST_FAILS_WHILE_OTHERS_WORK,
        LAST_HAS_A_BUG,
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

    @Override
    public void run() {
        if (act == Act.STARTED_RANKS_REFUSE_EARLY && ranks.isStartedRank()) {
            throw refusal();
        }
        if (act == Act.GREET && !ranks.isStartedRank()) {
            System.out.println("once, over " + ranks.transport());
        }
        ranks.run(() -> 2, this::perform);
    }

    private void perform(Communicator comm) {
        boolean last = comm.rank() == comm.size() - 1;
        switch (act) {
            case CONTRACT -> Contract.check(comm, System.out::println);
            case GREET -> {
                double one = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED)
                        .lanewise(VectorOperators.EXP)
                        .lane(0);
                double count = comm.sum(one);
                if (comm.rank() == 0) {
                    System.err.print("\r" + count + " ranks");
                }
            }
            case ALL_REFUSE -> throw refusal();
            case ENDLESS -> {
                comm.barrier();
                if (last) {
                    System.out.println(ProcessHandle.current().pid());
                }
                while (true) {
                    comm.barrier();
                }
            }
            default -> {
                comm.barrier();
                if (last) {
                    fail();
                }
                while (act == Act.LAST_FAILS_WHILE_OTHERS_WORK) {
                    LockSupport.park();
                }
                comm.barrier();
            }
        }
    }

    private void fail() {
        switch (act) {
            case LAST_HAS_A_BUG -> throw new IllegalStateException("no such row");
            case LAST_EXHAUSTS_MEMORY -> System.out.println(new long[Integer.MAX_VALUE].length);
            default -> throw new RunFailedException("The solver diverged.");
        }
    }

    private static BadInputException refusal() {
        return new BadInputException(new Place("case.toml", 3), "unknown key", "Remove it.");
    }
}
