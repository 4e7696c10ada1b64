package auricle.mesh.format.raw;

import static java.nio.charset.StandardCharsets.UTF_8;

import auricle.input.BadInputException;
import auricle.input.Dimension;
import auricle.input.Names;
import auricle.input.Quantity;
import auricle.input.XmlElement;
import auricle.input.XmlFile;
import auricle.mesh.format.scan.ByteCursor;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Helpers that the VTK XML and XDMF readers share. */
public final class MeshXml {
    private MeshXml() {}

    /** Parses the XML from the cursor up to byte {@code end}, with {@code closing} in place of the rest. */
    public static XmlElement root(Path file, ByteCursor in, long end, String closing, String name) {
        var head = new InputStream() {
            @Override
            public int read() {
                return in.position() < end ? in.next() : -1;
            }

            @Override
            public int read(byte[] target, int from, int length) {
                int count = (int) Math.min(length, end - in.position());
                in.take(count).get(target, from, count);
                return count == 0 && length > 0 ? -1 : count;
            }
        };
        var tail = new ByteArrayInputStream(closing.getBytes(UTF_8));
        XmlElement root = XmlFile.read(new SequenceInputStream(head, tail), file);
        if (!root.name().equals(name)) {
            throw root.fault(
                    "begins with " + Names.quote(root.name()) + ", not <" + name + ">",
                    "Check that the file's extension fits its format.");
        }
        return root;
    }

    /** Takes the unit from the element that holds the points, where Auricle writes it. */
    public static void readUnit(XmlElement points, RawMesh raw) {
        points.optional("Units").filter(unit -> !unit.isEmpty()).ifPresent(unit -> {
            try {
                raw.setUnit(Quantity.parse("1 " + unit, points.location(), "Units", Dimension.LENGTH)
                        .value());
            } catch (BadInputException _) {
                raw.note("The file's unit " + Names.quote(unit) + " is not known, and was not used.");
            }
        });
    }

    /** Resolves a file name in an element against the file that holds the element. */
    public static Path named(Path file, XmlElement element, String name) {
        try {
            return file.resolveSibling(name);
        } catch (InvalidPathException _) {
            throw element.fault(Names.quote(name) + " cannot be a file's name here", "Rename the file.");
        }
    }
}
