package auricle.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/**
 * Opens and decodes all of the users' text files. UTF-8, UTF-16 and UTF-32 are read with or without a byte-order mark,
 * and every kind of line end becomes {@code \n}. Bytes of a legacy code page are ambiguous: after a {@code #} they
 * become U+FFFD, and elsewhere they are bad input.
 */
public final class TextFile {
    private static final int BUFFER = 1 << 16;
    private static final int HEAD = 4;

    private TextFile() {}

    /** Opens a file for streaming. One that is missing, unreadable, binary or undecodable is bad input. */
    public static BufferedReader open(Path file) {
        refuseFolder(file);
        try {
            var bytes = new PushbackInputStream(Files.newInputStream(file), HEAD);
            try {
                byte[] head = bytes.readNBytes(HEAD);
                bytes.unread(head);
                return new BufferedReader(new CheckedText(new InputStreamReader(bytes, charset(head)), file), BUFFER);
            } catch (IOException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Reads a whole file, which is bad input if it has more than {@code limit} characters. */
    public static String read(Path file, int limit) {
        try (BufferedReader reader = open(file)) {
            var text = new StringBuilder();
            char[] buffer = new char[BUFFER];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                if (text.append(buffer, 0, count).length() > limit) {
                    throw new BadInputException(
                            SourceLocation.of(file),
                            "is longer than the limit of " + limit + " characters",
                            "Check that this is the right file.");
                }
            }
            return text.toString();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Refuses a value that holds undecodable bytes, for formats in which a {@code #} may stand inside a value. */
    public static void requireDecoded(String value, SourceLocation location) {
        if (value.indexOf(CheckedText.UNDECODED) >= 0) {
            throw CheckedText.undecodable(location);
        }
    }

    /** Returns why a file operation failed, as the system words it. */
    public static String reason(IOException failure) {
        String reason = switch (failure) {
            case AccessDeniedException _ -> "Permission denied";
            case NoSuchFileException _ -> "No such file or directory";
            case FileAlreadyExistsException taken -> taken.getFile() + " is in the way";
            case FileSystemException other -> other.getReason();
            default -> failure.getMessage();
        };
        return Objects.requireNonNullElse(reason, failure.toString());
    }

    /** Refuses anything but a regular file, for a reader that needs the file's size or must seek in it. */
    public static void requireOrdinary(Path file) {
        refuseFolder(file);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(SourceLocation.of(file), "is a device or a pipe", "Name an ordinary file.");
        }
    }

    private static void refuseFolder(Path file) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(SourceLocation.of(file), "is a folder, not a file", "Name a file in it.");
        }
    }

    public static BadInputException unreadable(Path file, IOException failure) {
        SourceLocation location = SourceLocation.of(file);
        return switch (failure) {
            case NoSuchFileException _ -> new BadInputException(location, "no such file", "Check the path.");
            case AccessDeniedException _ ->
                new BadInputException(location, "may not be read", "Check its permissions.");
            default ->
                new BadInputException(location, "cannot be read (" + failure.getMessage() + ")", "Check the path.");
        };
    }

    /** Text starts with a byte-order mark or an ASCII character, whose zero bytes give the width and order away. */
    private static Charset charset(byte[] head) {
        byte[] b = Arrays.copyOf(head, HEAD);
        if (head.length == HEAD && b[0] == 0 && b[1] == 0) {
            return UTF_32BE;
        }
        if (head.length == HEAD && b[2] == 0 && b[3] == 0) {
            return UTF_32LE;
        }
        if (head.length >= 2 && (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF))) {
            return UTF_16BE;
        }
        if (head.length >= 2 && (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE))) {
            return UTF_16LE;
        }
        return UTF_8;
    }
}
