package auricle.cli.run;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a commented case to start from.",
        footer = {"%nExample:", "  auricle init my-study.toml"})
public final class InitCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The new case. Default: case.toml.")
    private Path file = Path.of("case.toml");

    @Override
    public void run() {
        Path target = Files.isDirectory(file) ? file.resolve("case.toml") : file;
        try (InputStream text = Objects.requireNonNull(InitCommand.class.getResourceAsStream("starting-case.toml"))) {
            Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
            Files.copy(text, target);
        } catch (FileAlreadyExistsException _) {
            throw new BadInputException(SourceLocation.of(target), "exists", "Choose another name, or move it.");
        } catch (IOException e) {
            throw new BadInputException(
                    SourceLocation.of(target),
                    "cannot be written (" + TextFile.reason(e) + ")",
                    "Choose another place.");
        }
        System.err.println("Wrote " + target + ". Next: auricle run " + target);
    }
}
