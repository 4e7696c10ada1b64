package auricle.hdf5;

import io.jhdf.ObjectHeader.ObjectHeaderV2;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfFileChannel;
import java.nio.ByteBuffer;
import java.util.List;

/** A dataset of which jHDF writes only the header. Its data are a hole in the file, which reads as zeros. */
final class ReservedDataset extends WritableDatasetImpl {
    private final DatasetSpec spec;
    private long dataOffset;

    ReservedDataset(DatasetSpec spec, String name, Group parent) {
        super(sample(spec), name, parent);
        this.spec = spec;
    }

    /** Returns the byte offset of the data, which is known once the file is closed. */
    long dataOffset() {
        return dataOffset;
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        long alignment = spec.bytes() > FileLayout.PAGE_BYTES ? FileLayout.PAGE_BYTES : Long.BYTES;
        // The header's length does not depend on the offset in it.
        dataOffset = Math.ceilDiv(position + header(position).limit(), alignment) * alignment;
        file.write(header(position), position);
        long end = dataOffset + spec.bytes();
        // jHDF ends the file with a signature at the channel's position, which gives the file its full length.
        file.position(end);
        return end;
    }

    private ByteBuffer header(long position) {
        DataSpace space = DataSpace.modifyDimensions(DataSpace.fromObject(getData()), spec.dimensions());
        return new ObjectHeaderV2(
                        position,
                        List.of(
                                DataTypeMessage.create(getDataType()),
                                DataSpaceMessage.create(space),
                                FillValueMessage.NO_FILL,
                                ContiguousDataLayoutMessage.create(dataOffset, spec.bytes())))
                .toBuffer();
    }

    /** jHDF takes the type and the number of dimensions from an array. */
    private static Object sample(DatasetSpec spec) {
        Object[] matrix = switch (spec.type()) {
            case INT8 -> new byte[1][1];
            case INT32 -> new int[1][1];
            case INT64 -> new long[1][1];
            case FLOAT32 -> new float[1][1];
            case FLOAT64 -> new double[1][1];
        };
        return spec.columns() == 1 ? matrix[0] : matrix;
    }
}
