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
final class MpiCommunicator extends MessageCommunicator {
    private final Mpi mpi;
    private final Function allReduce;
    private final long inPlace;
    private final long longs;
    private final long sum;
    private final long max;
    private MemorySegment buffer = MemorySegment.NULL;

    MpiCommunicator(Mpi mpi) {
        super(mpi);
        this.mpi = mpi;
        allReduce = mpi.library.function("MPI_Allreduce");
        inPlace = mpi.library.constant(1, -1);
        longs = mpi.library.handle("ompi_mpi_int64_t", 0x4c00083a);
        sum = mpi.library.handle("ompi_mpi_op_sum", 0x58000003);
        max = mpi.library.handle("ompi_mpi_op_max", 0x58000001);
    }

    /** MPI's minimum and maximum may drop a NaN, so they are taken over integers that sort alike, NaN highest. */
    @Override
    public void allReduce(Reduction reduction, double[] values, int count) {
        if (count == 0) {
            return;
        }
        if (buffer.byteSize() < (long) Double.BYTES * count) {
            buffer = Arena.ofAuto().allocate(JAVA_DOUBLE, count);
        }
        if (reduction == Reduction.SUM) {
            MemorySegment.copy(values, 0, buffer, JAVA_DOUBLE, 0, count);
            mpi.check(allReduce.call(inPlace, buffer.address(), count, mpi.doubles, sum, mpi.world, 0));
            MemorySegment.copy(buffer, JAVA_DOUBLE, 0, values, 0, count);
            return;
        }
        double sign = reduction == Reduction.MAX ? 1 : -1;
        for (int i = 0; i < count; i++) {
            buffer.setAtIndex(JAVA_LONG, i, sortableBits(Double.doubleToLongBits(sign * values[i])));
        }
        mpi.check(allReduce.call(inPlace, buffer.address(), count, longs, max, mpi.world, 0));
        for (int i = 0; i < count; i++) {
            values[i] = sign * Double.longBitsToDouble(sortableBits(buffer.getAtIndex(JAVA_LONG, i)));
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

    /** Maps the bits of a double to a long that sorts in the same order. The map is its own inverse. */
    private static long sortableBits(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }
}
