package auricle.input;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An element of a user's XML file. Elements and attributes go by their local names.
 *
 * @param text its own characters, with a space where a child stood
 */
public record XmlElement(
        String namespace,
        String name,
        Map<String, String> attributes,
        List<XmlElement> children,
        String text,
        SourceLocation location) {
    public Optional<String> optional(String attribute) {
        return Optional.ofNullable(attributes.get(attribute)).map(String::strip);
    }

    public String required(String attribute) {
        return optional(attribute)
                .orElseThrow(() -> fault("<" + name + "> has no " + attribute, "Add the attribute " + attribute + "."));
    }

    /** Reads an attribute as a non-negative integer. */
    public long count(String attribute) {
        String value = required(attribute);
        if (!value.matches("\\d{1,18}")) {
            throw fault(attribute + " = " + Names.quote(value) + " is not a count", "Give a whole number, from 0.");
        }
        return Long.parseLong(value);
    }

    public long count(String attribute, long defaultValue) {
        return optional(attribute).orElse("").isEmpty() ? defaultValue : count(attribute);
    }

    /** Returns the first child with this name, of which there must be one. */
    public XmlElement child(String childName) {
        return children(childName).stream()
                .findFirst()
                .orElseThrow(() -> fault("<" + name + "> has no <" + childName + ">", "Check that the file is whole."));
    }

    /** Returns the children with this name in this element's namespace. */
    public List<XmlElement> children(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName) && child.namespace.equals(namespace))
                .toList();
    }

    public BadInputException fault(String cause, String fix) {
        return new BadInputException(location, cause, fix);
    }
}
