package auricle.store;

import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** The folder that a run writes to. It is writable, and holds no finished run. */
public final class OutputFolder {
    public enum Earlier {
        REFUSED,
        REPLACED,
        /** The earlier run loses only the files that are written at its end. */
        RESUMED
    }

    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);
    private static final int MAX_STEM_LENGTH = 48;

    private final Path path;

    private OutputFolder(Path path) {
        this.path = path;
    }

    /**
     * Collective. Takes the folder {@code out}, or else makes a new one under {@code results} in the working directory.
     *
     * @param earlier what becomes of an earlier run in {@code out}
     * @param known every kind of file that a run may have left there
     */
    public static OutputFolder open(
            Communicator comm, Optional<Path> out, String caseName, Earlier earlier, List<OutputFile> known) {
        return shared(
                comm,
                () -> new OutputFolder(
                        out.isPresent()
                                ? claim(out.get(), earlier, known)
                                : createUnder(Path.of("results"), caseName)));
    }

    /** Collective. Opens a folder on rank 0, and broadcasts its path. */
    public static OutputFolder shared(Communicator comm, Supplier<OutputFolder> opener) {
        // Other ranks may have another working directory.
        String chosen = comm.rank() == 0 ? opener.get().path.toAbsolutePath().toString() : "";
        byte[] shared = comm.broadcast(chosen.getBytes(StandardCharsets.UTF_8));
        return new OutputFolder(Path.of(new String(shared, StandardCharsets.UTF_8)));
    }

    /** Opens a folder for many runs and their tables. It is refused if it holds a name that matches {@code names}. */
    public static OutputFolder forStudy(Optional<Path> out, String studyName, String names) {
        Path folder = out.orElseGet(() -> createUnder(Path.of("results"), studyName));
        createWritable(folder);
        for (Path file : Disk.list(folder)) {
            if (String.valueOf(file.getFileName()).matches(names)) {
                throw new BadInputException(
                        SourceLocation.of(file),
                        "the study needs this name",
                        "Move it, or choose another folder with --out.");
            }
        }
        return new OutputFolder(folder.toAbsolutePath());
    }

    /** Returns the error for a file that has the name of an output, but that Auricle did not write. */
    public static BadInputException nameTaken(Path file) {
        return new BadInputException(
                SourceLocation.of(file),
                "the run needs this name, but Auricle did not write what has it now",
                "Move it, or choose another folder with --out.");
    }

    /** The path is absolute. */
    public Path path() {
        return path;
    }

    /** Creates or replaces a small UTF-8 file atomically. One rank calls this. */
    public void writeText(String name, String text) {
        Disk.replace(path.resolve(name), text);
    }

    /** Making a directory fails if it exists, so runs that start together get a folder each. */
    static Path createUnder(Path parent, String caseName) {
        String stem = caseName.replaceAll("[^\\w-]+", "_").replaceFirst("^[_-]+", "");
        String name = (stem.isEmpty() ? "run" : stem.substring(0, Math.min(stem.length(), MAX_STEM_LENGTH))) + "-"
                + STAMP.format(LocalDateTime.now(ZoneId.systemDefault()));
        createWritable(parent);
        for (int attempt = 1; ; attempt++) {
            try {
                return Files.createDirectory(parent.resolve(attempt == 1 ? name : name + "-" + attempt));
            } catch (FileAlreadyExistsException taken) {
                // The next number may be free.
            } catch (IOException e) {
                throw unwritable(parent, e);
            }
        }
    }

    private static Path claim(Path folder, Earlier fate, List<OutputFile> known) {
        createWritable(folder);
        try {
            EarlierRun earlier = EarlierRun.in(folder, known);
            if (earlier.exists() && fate == Earlier.REFUSED) {
                throw new BadInputException(
                        SourceLocation.of(folder),
                        "the folder holds an earlier run",
                        "Choose another folder with --out, or add --resume to go on with it or --overwrite to replace it.");
            }
            if (fate == Earlier.RESUMED) {
                earlier.deleteResults();
            } else {
                earlier.deleteAll();
            }
            return folder;
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    static void createWritable(Path folder) {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(folder)) {
            throw new BadInputException(
                    SourceLocation.of(folder), "this is a file, not a folder", "Choose another folder with --out.");
        }
        try {
            Files.createDirectories(folder);
            // A file is created as a test, since permission bits do not reveal read-only mounts or quotas.
            Files.delete(Files.createTempFile(folder, ".auricle", Disk.PARTIAL));
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    private static BadInputException unwritable(Path folder, IOException cause) {
        return new BadInputException(
                SourceLocation.of(folder),
                "cannot write to this folder (" + TextFile.reason(cause) + ")",
                "Choose another folder with --out.");
    }
}
