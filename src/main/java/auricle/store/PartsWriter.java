package auricle.store;

import auricle.comm.Communicator;
import auricle.hdf5.DatasetSpec;
import auricle.hdf5.NumberType;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.format.MeshFiles;
import auricle.partition.Part;
import auricle.store.PartColumn.Item;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes a partitioned mesh, in which each rank's part is stored as it is, with its ghosts. */
public final class PartsWriter {
    private PartsWriter() {}

    /** Makes the file's folder, and refuses a path that cannot be written or would lose a file. */
    public static void prepare(Path path, boolean overwrite) {
        if (!MeshFiles.isPartitioned(path) || Files.isDirectory(path)) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "is not the name of an .h5 file",
                    "Give --out a name such as heart-64.h5.");
        }
        if (Files.exists(path) && !overwrite) {
            throw new BadInputException(
                    SourceLocation.of(path),
                    "the file exists",
                    "Choose another with --out, or add --overwrite to replace it.");
        }
        OutputFolder.createWritable(Objects.requireNonNull(path.toAbsolutePath().getParent()));
    }

    /** Collective. The file takes its name only once it is whole. */
    public static void write(Communicator comm, Path path, PartsHeader header, Part part) {
        long[] row = new long[PartsHeader.INDEX_FIELDS];
        long[] totals = new long[PartsHeader.INDEX_FIELDS];
        for (Item item : Item.values()) {
            row[item.field + 1] = item.count(part.mesh());
            long[] offsets = comm.offsets(row[item.field + 1]);
            row[item.field] = offsets[comm.rank()];
            totals[item.field] = offsets[comm.size()];
        }
        row[PartsHeader.CHECKSUM_FIELD] = header.checksum(comm.rank(), part);

        int[] letters = header.partitioner().chars().toArray();
        List<Block> blocks = new ArrayList<>(List.of(
                new Block(
                        new DatasetSpec(PartsHeader.INDEX, NumberType.INT64, comm.size(), row.length),
                        comm.rank(),
                        MemorySegment.ofArray(row)),
                once(
                        comm,
                        new DatasetSpec(PartsHeader.PARTITIONER, NumberType.INT32, letters.length, 1),
                        MemorySegment.ofArray(letters)),
                once(
                        comm,
                        new DatasetSpec(PartsHeader.UNIT, NumberType.FLOAT64, 1, 1),
                        MemorySegment.ofArray(new double[] {header.mmPerUnit()}))));
        for (PartColumn column : PartColumn.values()) {
            MemorySegment data = column.of(part);
            if (!column.isOptional() || comm.any(data.byteSize() > 0)) {
                DatasetSpec table =
                        new DatasetSpec(column.path(), column.type, totals[column.item.field], column.columns);
                blocks.add(new Block(table, row[column.item.field], data));
            }
        }

        Path unfinished = path.resolveSibling(path.getFileName() + ".unfinished");
        SharedFile file = SharedFile.create(
                comm, unfinished, blocks.stream().map(Block::table).toList());
        for (Block block : blocks) {
            try (Arena arena = Arena.ofConfined()) {
                file.write(
                        block.table(),
                        block.firstRow(),
                        arena.allocate(block.data().byteSize()).copyFrom(block.data()));
            }
        }
        comm.barrier();
        if (comm.rank() == 0) {
            Disk.create(path, partial -> Files.move(unfinished, partial));
        }
    }

    private record Block(DatasetSpec table, long firstRow, MemorySegment data) {}

    private static Block once(Communicator comm, DatasetSpec table, MemorySegment data) {
        return new Block(table, 0, comm.rank() == 0 ? data : data.asSlice(0, 0));
    }
}
