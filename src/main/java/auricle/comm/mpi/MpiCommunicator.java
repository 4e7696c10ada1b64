package auricle.comm.mpi;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import auricle.comm.Channel;
import auricle.comm.MessageCommunicator;
import auricle.comm.Peers;
import auricle.comm.mpi.MpiLibrary.Function;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/** A rank of a native MPI job. */
public final class MpiCommunicator extends MessageCommunicator {
    private final Mpi mpi;
    private final Function allReduce;
    private final long inPlace;
    private final long longs;
    private final long sum;
    private final long max;
    private MemorySegment terms = MemorySegment.NULL;

    public MpiCommunicator(Mpi mpi) {
        super(mpi);
        this.mpi = mpi;
        allReduce = mpi.library.function("MPI_Allreduce");
        inPlace = mpi.library.constant(1, -1);
        longs = mpi.library.handle("ompi_mpi_int64_t", 0x4c00083a);
        sum = mpi.library.handle("ompi_mpi_op_sum", 0x58000003);
        max = mpi.library.handle("ompi_mpi_op_max", 0x58000001);
    }

    /** MPI's minimum and maximum may drop a NaN, so they are taken of integers in the same order, with NaN on top. */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        if (count == 0) {
            return;
        }
        if (terms.byteSize() < (long) Double.BYTES * count) {
            terms = Arena.ofAuto().allocate(JAVA_DOUBLE, count);
        }
        if (reduction == Reduction.SUM) {
            MemorySegment.copy(values, 0, terms, JAVA_DOUBLE, 0, count);
            mpi.check(allReduce.call(inPlace, terms.address(), count, mpi.doubles, sum, mpi.world, 0));
            MemorySegment.copy(terms, JAVA_DOUBLE, 0, values, 0, count);
            return;
        }
        double sign = reduction == Reduction.MAX ? 1 : -1;
        for (int i = 0; i < count; i++) {
            terms.setAtIndex(JAVA_LONG, i, ordered(Double.doubleToLongBits(sign * values[i])));
        }
        mpi.check(allReduce.call(inPlace, terms.address(), count, longs, max, mpi.world, 0));
        for (int i = 0; i < count; i++) {
            values[i] = sign * Double.longBitsToDouble(ordered(terms.getAtIndex(JAVA_LONG, i)));
        }
    }

    @Override
    public Channel open(Peers sends, Peers receives) {
        return new MpiChannel(mpi, newTag(), sends, receives);
    }

    @Override
    public boolean writeTogether(Path file, long position, MemorySegment block) {
        // MPICH reads what stands before a colon as the name of a file system.
        if (any(file.toString().contains(":"))) {
            return false;
        }
        return MpiFile.write(mpi, this, file, position, block);
    }

    @Override
    public void finish() {
        mpi.finish();
    }

    /** Flips the magnitude of a negative number. It is its own inverse. */
    private static long ordered(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }
}
