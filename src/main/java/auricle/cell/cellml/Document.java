package auricle.cell.cellml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import auricle.input.Names;
import auricle.input.XmlElement;
import auricle.input.XmlFile;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** One CellML file, with the files that it imports. */
final class Document {
    static final int MAX_BYTES = 20_000_000;
    static final int MAX_FILES = 200;
    static final int MAX_DEPTH = 50;
    private static final Pattern VERSION = Pattern.compile("http://www\\.cellml\\.org/cellml/(1\\.0|1\\.1|2\\.0)#");
    private static final Pattern REMOTE = Pattern.compile("^([A-Za-z][A-Za-z0-9+.-]*:|[/\\\\]{2})");

    /** A component or units under the name that they have in their own file. */
    record Imported(Document from, String name, XmlElement element) {}

    final XmlElement root;
    final Map<String, XmlElement> components = new LinkedHashMap<>();
    final Map<String, Imported> importedComponents = new HashMap<>();
    private final Map<String, Imported> importedUnits = new HashMap<>();
    private final Map<String, List<String>> encapsulated = new HashMap<>();
    private final Map<String, Set<String>> terms = new HashMap<>();
    private final IdentityHashMap<XmlElement, Map<String, XmlElement>> definitions = new IdentityHashMap<>();
    private final IdentityHashMap<XmlElement, Units> resolved = new IdentityHashMap<>();

    static Document read(Path file) {
        return new Document(file, new HashMap<>(), new ArrayDeque<>());
    }

    private Document(Path file, Map<Path, Document> loaded, Deque<Path> importers) {
        root = XmlFile.read(file, MAX_BYTES);
        if (!root.name().equals("model") || !VERSION.matcher(root.namespace()).matches()) {
            throw root.fault(
                    "this is not CellML 1.0, 1.1 or 2.0", "Its root must be <model>, in the namespace of one of them.");
        }
        importers.push(real(file));
        for (XmlElement element : root.children("import")) {
            Path target = target(file, element, importers);
            Document from = loaded.get(real(target));
            if (from == null) {
                if (loaded.size() >= MAX_FILES || importers.size() >= MAX_DEPTH) {
                    throw element.fault(
                            "imports reach more than " + MAX_FILES + " files, or " + MAX_DEPTH + " deep",
                            "Merge some files.");
                }
                from = new Document(target, loaded, importers);
                loaded.put(real(target), from);
            }
            for (XmlElement component : element.children("component")) {
                declare(components, component);
                importedComponents.put(
                        component.required("name"), new Imported(from, component.required("component_ref"), component));
            }
            for (XmlElement units : element.children("units")) {
                importedUnits.put(units.required("name"), new Imported(from, units.required("units_ref"), units));
            }
        }
        importers.pop();
        root.children("component").forEach(component -> declare(components, component));
        root.children("encapsulation").forEach(this::encapsulate);
        root.children("group").stream()
                .filter(group -> group.children("relationship_ref").stream()
                        .anyMatch(ref -> ref.optional("relationship").orElse("").equals("encapsulation")))
                .forEach(this::encapsulate);
        annotate(root, "");
    }

    static void declare(Map<String, XmlElement> known, XmlElement element) {
        XmlElement earlier = known.put(element.required("name"), element);
        if (earlier != null) {
            throw element.fault(
                    Names.quote(element.required("name")) + " is also defined on line "
                            + earlier.location().line(),
                    "Rename one of them.");
        }
    }

    private static Path target(Path file, XmlElement element, Deque<Path> importers) {
        String href = element.required("href");
        String imports = "imports " + Names.quote(href);
        if (REMOTE.matcher(href).find()) {
            throw element.fault(
                    imports + ", but an address is never loaded",
                    "Save that file beside this one, and import it by its path.");
        }
        Path target;
        try {
            target = file.resolveSibling(URLDecoder.decode(href.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException _) {
            throw element.fault(imports + ", which is not a path", "Check its characters; a % is written %25.");
        }
        if (!Files.isRegularFile(target)) {
            throw element.fault(imports + ", but there is no such file", "Put it at " + target + ".");
        }
        if (importers.contains(real(target))) {
            throw element.fault(imports + ", which leads back to this file", "Break the circle of imports.");
        }
        return target;
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException _) {
            return file; // Reading it reports the cause.
        }
    }

    private void encapsulate(XmlElement parent) {
        for (XmlElement child : parent.children("component_ref")) {
            String name = child.required("component");
            requireComponent(name, child);
            parent.optional("component")
                    .ifPresent(above -> encapsulated
                            .computeIfAbsent(above, _ -> new ArrayList<>())
                            .add(name));
            encapsulate(child);
        }
    }

    void requireComponent(String name, XmlElement user) {
        if (!components.containsKey(name)) {
            throw user.fault(
                    "there is no component " + Names.quote(name) + " in "
                            + root.location().source(),
                    Names.suggest(name, components.keySet()));
        }
    }

    /** Returns a component and all that it encapsulates, which an import of it brings along. */
    Set<String> subtree(String component) {
        Set<String> subtree = new LinkedHashSet<>();
        Deque<String> pending = new ArrayDeque<>(List.of(component));
        while (!pending.isEmpty()) {
            String next = pending.pop();
            if (subtree.add(next)) {
                pending.addAll(encapsulated.getOrDefault(next, List.of()));
            }
        }
        return subtree;
    }

    /** Collects RDF statements of the form "#id is ...#term". */
    private void annotate(XmlElement element, String outerSubject) {
        String subject = element.optional("about").map(Document::fragment).orElse(outerSubject);
        if (element.name().equals("is")) {
            element.optional("resource")
                    .ifPresent(term ->
                            terms.computeIfAbsent(subject, _ -> new HashSet<>()).add(fragment(term)));
        }
        element.children().forEach(child -> annotate(child, subject));
    }

    private static String fragment(String address) {
        return address.substring(address.lastIndexOf('#') + 1);
    }

    /** Returns the ontology terms of a variable. An id with no RDF statement is its own term, as in older files. */
    Set<String> terms(XmlElement variable) {
        return variable.optional("id")
                .map(id -> terms.getOrDefault(id, Set.of(id)))
                .orElse(Set.of());
    }

    /** The scope is a component, whose own units hide the model's, or the root. */
    Units units(String name, XmlElement scope, XmlElement user, int depth) {
        if (depth > MAX_DEPTH) {
            throw user.fault(
                    "the units " + Names.quote(name) + " are defined in a circle, or more than " + MAX_DEPTH + " deep",
                    "Define them from standard units.");
        }
        for (XmlElement owner : List.of(scope, root)) {
            XmlElement definition = definitionsIn(owner).get(name);
            if (definition != null) {
                if (!resolved.containsKey(definition)) {
                    resolved.put(definition, Units.define(definition, (part, at) -> units(part, owner, at, depth + 1)));
                }
                return requireNonNull(resolved.get(definition));
            }
        }
        Imported imported = importedUnits.get(name);
        if (imported != null) {
            return imported.from().units(imported.name(), imported.from().root, imported.element(), depth + 1);
        }
        return Units.standard(name)
                .orElseThrow(() -> user.fault(
                        "the units " + Names.quote(name) + " are not defined",
                        "Define them in a <units> element, or check the spelling."));
    }

    private Map<String, XmlElement> definitionsIn(XmlElement owner) {
        return definitions.computeIfAbsent(owner, _ -> {
            Map<String, XmlElement> byName = new HashMap<>();
            owner.children("units").forEach(units -> declare(byName, units));
            return byName;
        });
    }
}
