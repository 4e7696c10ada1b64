package auricle.comm.launch;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hosts of a machines file, in its order, each with its number of slots. */
public record HostList(Map<String, Integer> slots) {
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final int MAX_SLOTS = 1 << 20;

    /** No name begins with a dash, which ssh would read as an option. */
    private static final Pattern LINE = Pattern.compile(
            "(\\w[\\w.@-]*)(?:(?:\\s*:\\s*|\\s+slots\\s*=\\s*)([1-9]\\d{0,4}))?", Pattern.CASE_INSENSITIVE);

    static HostList read(Path file) {
        Map<String, Integer> slots = new LinkedHashMap<>();
        List<String> lines = TextFile.read(file, MAX_FILE_BYTES).lines().toList();
        for (int n = 0; n < lines.size(); n++) {
            String text = lines.get(n).split("#", -1)[0].strip();
            Matcher line = LINE.matcher(text);
            if (line.matches()) {
                slots.merge(line.group(1), line.group(2) == null ? 1 : Integer.parseInt(line.group(2)), Integer::sum);
            } else if (!text.isEmpty()) {
                throw new BadInputException(
                        new SourceLocation(file.toString(), n + 1L),
                        Names.quote(text) + " is not a host",
                        "Write one a line, as node1, node1:16 or node1 slots=16.");
            }
        }
        long total = slots.values().stream().mapToLong(Integer::longValue).sum();
        if (total < 1 || total > MAX_SLOTS) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "the file has " + total + " slots",
                    "List hosts with from 1 to " + MAX_SLOTS + " slots in all.");
        }
        return new HostList(slots);
    }

    int totalSlots() {
        return slots.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Divides the ranks in proportion to the slots, and leaves out hosts that get none. */
    HostList distribute(int ranks) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        long total = totalSlots();
        long slotsSoFar = 0;
        int placed = 0;
        for (Map.Entry<String, Integer> host : slots.entrySet()) {
            slotsSoFar += host.getValue();
            int count = (int) Math.ceilDiv(slotsSoFar * ranks, total) - placed;
            if (count > 0) {
                counts.put(host.getKey(), count);
            }
            placed += count;
        }
        return new HostList(counts);
    }

    int maxSlots() {
        return Collections.max(slots.values());
    }
}
