package auricle.store;

import auricle.hdf5.FileLayout;
import auricle.hdf5.Xdmf;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The files that a run has left in a folder. Each is known by its name and by its content. */
record EarlierRun(List<Path> files) {
    private static final String CASE = "case.toml";
    private static final int HEAD_BYTES = 1 << 20;

    /** In an order of deletion that never leaves a summary without its run, or an index without its data. */
    private static final List<Kind> KINDS = List.of(
            text("summary\\.json", "\"format\""),
            // One that is damaged must not stand in the way of running again.
            new Kind("checkpoint\\.h5", file -> FileLayout.made(file) || !FileLayout.opens(file)),
            text("(purkinje-)?(fields|maps)\\.xdmf", Xdmf.MARK),
            text("(probes|electrograms|singularities|activated)\\.csv", "time (ms)"),
            text("report\\.html", Xdmf.MARK),
            text("junctions\\.csv", "delay (ms)"),
            new Kind("(purkinje-)?(mesh|maps|fields-\\d{6,})\\.h5", FileLayout::made),
            text(Pattern.quote(CASE), "# Written by Auricle"));

    private interface Signature {
        boolean isIn(Path file) throws IOException;
    }

    /** The names are a regular expression. */
    private record Kind(String names, Signature signature) {}

    /** A file that has one of a run's names, but not its content, is bad input: the run would destroy it. */
    static EarlierRun in(Path folder) throws IOException {
        List<Path> all = Disk.list(folder);
        List<Path> files = new ArrayList<>();
        for (Kind kind : KINDS) {
            Pattern names = Pattern.compile(kind.names() + "(" + Pattern.quote(Disk.PARTIAL) + ")?");
            for (Path file : all) {
                if (names.matcher(name(file)).matches()) {
                    refuseIfForeign(file, kind);
                    files.add(file);
                }
            }
        }
        // A case chooses the names of these, so those of other programs are left alone.
        Kind igb = text(".*\\.igb", IgbFile.MARK);
        for (Path file : all) {
            if (name(file).matches(igb.names())
                    && Files.isRegularFile(file)
                    && igb.signature().isIn(file)) {
                files.addFirst(file);
            }
        }
        return new EarlierRun(files);
    }

    boolean exists() {
        return !files.isEmpty();
    }

    /** Deletes those whose names match. The case may be the very one that is running, so it waits to be replaced. */
    void delete(String names) {
        files.stream()
                .filter(file -> name(file).matches(names) && !name(file).equals(CASE))
                .forEach(Disk::delete);
    }

    /** A run that is killed may leave a file empty or partial, with no signature yet. */
    private static void refuseIfForeign(Path file, Kind kind) throws IOException {
        boolean ours = Files.isRegularFile(file)
                && (name(file).endsWith(Disk.PARTIAL)
                        || Files.size(file) == 0
                        || kind.signature().isIn(file));
        if (!ours) {
            throw new BadInputException(
                    SourceLocation.of(file),
                    "the run needs this name, but Auricle did not write what has it now",
                    "Move it, or choose another folder with --out.");
        }
    }

    private static Kind text(String names, String mark) {
        return new Kind(names, file -> {
            try (InputStream bytes = Files.newInputStream(file)) {
                return new String(bytes.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8).contains(mark);
            }
        });
    }

    private static String name(Path file) {
        return file.getFileName().toString();
    }
}
