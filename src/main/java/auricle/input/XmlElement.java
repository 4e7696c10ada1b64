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
        Place place) {
    public Optional<String> optional(String attribute) {
        return Optional.ofNullable(attributes.get(attribute)).map(String::strip);
    }

    public String required(String attribute) {
        return optional(attribute)
                .orElseThrow(() -> fault("<" + name + "> has no " + attribute, "Add the attribute " + attribute + "."));
    }

    /** The children with this name in this element's namespace. */
    public List<XmlElement> children(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName) && child.namespace.equals(namespace))
                .toList();
    }

    public BadInputException fault(String cause, String fix) {
        return new BadInputException(place, cause, fix);
    }
}
