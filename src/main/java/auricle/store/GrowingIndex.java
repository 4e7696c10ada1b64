package auricle.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * An XML file that gains entries before its closing tags, and is well formed at every moment, even if a write is cut
 * short by a kill or a full disk.
 *
 * <p>Spare room follows the entries, inside a processing instruction, which readers skip: {@code <?spare ... ?>}. An
 * entry is written into that room with a new opening mark behind it, and appears when the old mark is blanked. When the
 * room runs out, a copy with more replaces the file. All text is ASCII.
 */
final class GrowingIndex implements AutoCloseable {
    private static final String OPEN = "<?spare ";
    private static final String CLOSE = "?>\n";
    private static final int MIN_ROOM = 1 << 15;
    /** libxml2, and so ParaView, refuses an instruction of 10 MB. */
    private static final int MAX_ROOM = 1 << 23;

    private final Path path;
    private final String start;
    private final String end;
    /** This is the offset of the opening mark, or 0 while there is no file. */
    private long length;

    private long room;

    /** The file is made with the first entry, because readers refuse an index that has none. */
    GrowingIndex(Path path, String start, String end) {
        this.path = path;
        this.start = start;
        this.end = end;
    }

    void append(String entry) {
        String hidden = entry + OPEN;
        if (hidden.length() > room) {
            String added = length == 0 ? start + entry : entry;
            int spare = Math.clamp(length, MIN_ROOM, MAX_ROOM);
            replace(added + OPEN + " ".repeat(spare) + CLOSE + end);
            length += added.length();
            room = spare;
            return;
        }
        Disk.edit(path, file -> {
            Disk.write(file, length + OPEN.length(), hidden);
            Disk.write(file, length, " ".repeat(OPEN.length() - 1) + "\n");
        });
        length += hidden.length();
        room -= hidden.length();
    }

    /** Forgets the entries, so that the next one replaces the file. */
    void clear() {
        length = 0;
        room = 0;
    }

    /** Drops the spare room. */
    @Override
    public void close() {
        if (room > 0) {
            replace(end);
            room = 0;
        }
    }

    /** Replaces the file by its entries and the given rest. */
    private void replace(String rest) {
        Disk.replace(path, copy -> {
            if (length > 0) {
                copyEntries(copy);
            }
            Disk.write(copy, length, rest);
        });
    }

    private void copyEntries(FileChannel copy) throws IOException {
        try (FileChannel old = FileChannel.open(path)) {
            while (copy.position() < length) {
                if (old.transferTo(copy.position(), length - copy.position(), copy) == 0) {
                    throw new IOException("another program has shortened it");
                }
            }
        }
    }
}
