package auricle.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/** The files that a run has left in a folder, in the order in which to delete them. */
record EarlierRun(Map<Path, OutputFile> files) {
    /** A file that has one of a run's names, but not its content, is bad input, since the run would destroy it. */
    static EarlierRun in(Path folder, List<OutputFile> known) throws IOException {
        List<Path> all = Disk.list(folder);
        Map<Path, OutputFile> files = new LinkedHashMap<>();
        for (OutputFile output :
                known.stream().sorted(Comparator.comparing(OutputFile::kind)).toList()) {
            Pattern names = Pattern.compile("(" + output.names() + ")(" + Pattern.quote(Disk.PARTIAL) + ")?");
            for (Path file : all) {
                if (names.matcher(file.getFileName().toString()).matches() && isOurs(file, output)) {
                    files.put(file, output);
                }
            }
        }
        return new EarlierRun(files);
    }

    boolean exists() {
        return !files.isEmpty();
    }

    void deleteAll() {
        delete((_, _) -> true);
    }

    /** Deletes what a resumed run will write afresh, and what a killed one left unfinished. */
    void deleteResults() {
        delete((file, output) -> output.atEnd() || isPartial(file));
    }

    private void delete(BiPredicate<Path, OutputFile> chosen) {
        files.forEach((file, output) -> {
            if (chosen.test(file, output) && (output.kind() != OutputFile.Kind.CASE || isPartial(file))) {
                Disk.delete(file);
            }
        });
    }

    private static boolean isOurs(Path file, OutputFile output) throws IOException {
        if (output.kind() == OutputFile.Kind.NAMED_BY_CASE) {
            return Files.isRegularFile(file) && output.signature().isIn(file);
        }
        // A run that is killed may leave a file empty or partial, with no signature yet.
        if (Files.isRegularFile(file)
                && (isPartial(file)
                        || Files.size(file) == 0
                        || output.signature().isIn(file))) {
            return true;
        }
        throw OutputFolder.nameTaken(file);
    }

    private static boolean isPartial(Path file) {
        return file.toString().endsWith(Disk.PARTIAL);
    }
}
