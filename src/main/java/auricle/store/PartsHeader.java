package auricle.store;

import auricle.comm.Packet;
import auricle.partition.Part;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.zip.CRC32C;

/**
 * The header of a partitioned mesh file.
 *
 * @param mmPerUnit the unit in which the original was read; the stored coordinates are in mm
 */
public record PartsHeader(int parts, String partitioner, double mmPerUnit) {
    static final String INDEX = "/parts";
    static final String PARTITIONER = "/partitioner";
    static final String UNIT = "/mm_per_unit";

    /** A part's row of the index holds two fields for each {@link PartColumn.Item}, and then its checksum. */
    static final int CHECKSUM_FIELD = 6;

    static final int INDEX_FIELDS = 7;

    /** Bytes pass between arrays and the file in pieces of this size, so that no part is held twice. */
    static final int PIECE_BYTES = 1 << 16;

    /** Returns the CRC-32C of this header, the part's number and its data. */
    long checksum(int index, Part part) {
        CRC32C sum = new CRC32C();
        sum.update(new Packet.Writer()
                .ints(parts, index)
                .string(partitioner)
                .doubles(mmPerUnit)
                .toBytes());
        for (PartColumn column : PartColumn.values()) {
            MemorySegment data = column.of(part);
            for (long done = 0; done < data.byteSize(); done += PIECE_BYTES) {
                sum.update(data.asSlice(done, Math.min(PIECE_BYTES, data.byteSize() - done))
                        .toArray(ValueLayout.JAVA_BYTE));
            }
        }
        return sum.getValue();
    }
}
