package auricle.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Parses all of the users' XML. Nothing but the given bytes is read: no external entity and no DTD. */
public final class XmlFile {
    public static final int MAX_NESTING = 250;
    private static final int MAX_ELEMENTS = 1_000_000;

    private XmlFile() {}

    /** Returns the root element of a file, which is bad input if it has more than {@code limit} bytes. */
    public static XmlElement read(Path file, long limit) {
        TextFile.requireOrdinary(file);
        try {
            if (Files.size(file) > limit) {
                throw new BadInputException(
                        SourceLocation.of(file),
                        "is longer than the limit of " + limit + " bytes",
                        "Check that this is the right file.");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return read(in, file);
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Reads from a stream, for a file of which only a part is XML. */
    public static XmlElement read(InputStream in, Path file) {
        var tree = new TreeBuilder(file.toString());
        try {
            parser(tree).parse(in, tree);
            return requireNonNull(tree.root);
        } catch (SAXException e) {
            SourceLocation location = new SourceLocation(
                    file.toString(), e instanceof SAXParseException at ? Math.max(0, at.getLineNumber()) : 0);
            throw new BadInputException(
                    location,
                    "is not readable XML (" + e.getMessage() + ")",
                    "Check that the file is whole, and in the encoding that it declares.");
        } catch (UnsupportedEncodingException e) {
            throw new BadInputException(
                    SourceLocation.of(file), "declares the unknown encoding " + e.getMessage(), "Save it as UTF-8.");
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /**
     * Escapes a user's text for use as the value of an attribute or an element. What XML cannot hold becomes U+FFFD.
     */
    public static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "\uFFFD");
    }

    private static SAXParser parser(TreeBuilder tree) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty("jdk.xml.maxElementDepth", MAX_NESTING + 1);
            parser.setProperty("http://xml.org/sax/properties/declaration-handler", tree);
            return parser;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be made safe", e);
        }
    }

    private static final class TreeBuilder extends DefaultHandler2 {
        private record OpenElement(
                Map<String, String> attributes,
                List<XmlElement> children,
                StringBuilder text,
                SourceLocation location) {}

        private final String source;
        private final Deque<OpenElement> open = new ArrayDeque<>();
        private @Nullable Locator locator;
        private @Nullable XmlElement root;
        private int elements;

        TreeBuilder(String source) {
            this.source = source;
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void externalEntityDecl(String name, String publicId, String systemId) {
            skippedEntity(name);
        }

        @Override
        public void skippedEntity(String name) {
            throw new BadInputException(
                    location(),
                    "the entity " + Names.quote(name) + " is external, and those are never loaded",
                    "Write its text in its place.");
        }

        @Override
        public void startElement(String namespace, String name, String prefixed, Attributes given) {
            if (open.size() == MAX_NESTING || ++elements > MAX_ELEMENTS) {
                String cause = open.size() == MAX_NESTING
                        ? "elements are nested more than " + MAX_NESTING + " deep"
                        : "there are more than " + MAX_ELEMENTS + " elements";
                throw new BadInputException(location(), cause, "Check that this is the right file.");
            }
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                if (given.getURI(i).isEmpty() || !attributes.containsKey(given.getLocalName(i))) {
                    attributes.put(given.getLocalName(i), given.getValue(i));
                }
            }
            open.push(new OpenElement(Map.copyOf(attributes), new ArrayList<>(), new StringBuilder(), location()));
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            open.getFirst().text().append(characters, start, length);
        }

        @Override
        public void endElement(String namespace, String name, String prefixed) {
            OpenElement done = open.pop();
            root = new XmlElement(
                    namespace,
                    name,
                    done.attributes(),
                    List.copyOf(done.children()),
                    done.text().toString().strip(),
                    done.location());
            if (!open.isEmpty()) {
                open.getFirst().children().add(root);
                open.getFirst().text().append(' ');
            }
        }

        private SourceLocation location() {
            return new SourceLocation(source, locator == null ? 0 : locator.getLineNumber());
        }
    }
}
