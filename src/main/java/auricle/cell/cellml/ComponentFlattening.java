package auricle.cell.cellml;

import static java.util.Objects.requireNonNull;

import auricle.input.Names;
import auricle.input.XmlElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Joins the components of a file and its imports into one set of unknowns. */
final class ComponentFlattening {
    static final int MAX_PARTS = 500_000;

    private record Component(XmlElement element, Map<String, Variable> variables) {
        Variable variable(String name, XmlElement user) {
            Variable variable = variables.get(name);
            if (variable == null) {
                throw user.fault(
                        "the component " + element.required("name") + " has no variable " + Names.quote(name),
                        Names.suggest(name, variables.keySet()));
            }
            return variable;
        }
    }

    private final List<Component> components = new ArrayList<>();
    private int parts;

    private ComponentFlattening() {}

    /** Returns the unknowns in the order of the file. */
    static List<Unknown> of(Document document) {
        var flattening = new ComponentFlattening();
        flattening.instantiate(document, document.components.keySet(), UnaryOperator.identity());
        flattening.components.forEach(ComponentFlattening::initialise);
        List<Equation> equations = new ArrayList<>();
        flattening.components.forEach(component -> equations.addAll(equations(component)));
        Equation.solve(equations);
        return flattening.components.stream()
                .flatMap(component -> component.variables().values().stream())
                .map(variable -> variable.unknown)
                .distinct()
                .toList();
    }

    /**
     * Each import makes new instances. An imported component takes the importer's name, which prefixes its children's.
     */
    private Map<String, Component> instantiate(Document document, Set<String> names, UnaryOperator<String> label) {
        Map<String, Component> instances = new HashMap<>();
        for (String name : names) {
            String qualifiedName = label.apply(name);
            Document.Imported imported = document.importedComponents.get(name);
            if (imported == null) {
                instances.put(name, component(document, requireNonNull(document.components.get(name)), qualifiedName));
            } else {
                imported.from().requireComponent(imported.name(), imported.element());
                Map<String, Component> subtree = instantiate(
                        imported.from(),
                        imported.from().subtree(imported.name()),
                        inner -> inner.equals(imported.name()) ? qualifiedName : qualifiedName + "_" + inner);
                instances.put(name, requireNonNull(subtree.get(imported.name())));
            }
        }
        for (XmlElement connection : document.root.children("connection")) {
            count(connection);
            XmlElement ends =
                    connection.children("map_components").stream().findFirst().orElse(connection);
            document.requireComponent(ends.required("component_1"), ends);
            document.requireComponent(ends.required("component_2"), ends);
            Component first = instances.get(ends.required("component_1"));
            Component second = instances.get(ends.required("component_2"));
            if (first != null && second != null) {
                for (XmlElement pair : connection.children("map_variables")) {
                    connect(
                            first.variable(pair.required("variable_1"), pair),
                            second.variable(pair.required("variable_2"), pair),
                            pair);
                }
            }
        }
        return instances;
    }

    /** Limits the number of elements, which repeated imports could otherwise grow exponentially. */
    private void count(XmlElement element) {
        if (++parts > MAX_PARTS) {
            throw element.fault(
                    "the model has more than " + MAX_PARTS + " elements with its imports", "Use a smaller model.");
        }
        element.children().forEach(this::count);
    }

    private Component component(Document document, XmlElement element, String label) {
        count(element);
        for (String kind : List.of("reset", "reaction")) {
            for (XmlElement refused : element.children(kind)) {
                throw refused.fault("<" + kind + "> is not supported", "Write its effect as differential equations.");
            }
        }
        Map<String, XmlElement> declared = new LinkedHashMap<>();
        element.children("variable").forEach(variable -> Document.declare(declared, variable));
        Map<String, Variable> variables = new LinkedHashMap<>();
        declared.forEach((name, variable) -> variables.put(
                name,
                new Variable(
                        label,
                        name,
                        document.units(variable.required("units"), element, variable, 0),
                        variable.location(),
                        document.terms(variable))));
        components.add(new Component(element, variables));
        return components.getLast();
    }

    private static void connect(Variable a, Variable b, XmlElement pair) {
        if (!a.units.hasDimensionOf(b.units)) {
            throw pair.fault(
                    a + " and " + b + " are connected, but their units measure different things",
                    "Correct the units of one.");
        }
        if (!a.unknown.equals(b.unknown)) {
            boolean larger = a.unknown.members.size() >= b.unknown.members.size();
            Unknown kept = (larger ? a : b).unknown;
            for (Variable member : (larger ? b : a).unknown.members) {
                member.unknown = kept;
                kept.members.add(member);
            }
        }
    }

    private static void initialise(Component component) {
        for (XmlElement element : component.element().children("variable")) {
            Variable variable = component.variable(element.required("name"), element);
            element.optional("initial_value").ifPresent(text -> {
                Unknown unknown = variable.unknown;
                if (unknown.initial != null) {
                    throw element.fault(
                            variable + " has an initial value, and so has " + unknown + ", to which it is connected",
                            "Keep one.");
                }
                unknown.owner = variable;
                if (MathMl.isNumber(text) || !text.matches("\\w+")) {
                    unknown.initial = new Term.Literal(MathMl.number(text, element));
                } else {
                    Variable source = component.variable(text, element);
                    var view = new Variable(
                            source.component,
                            source.name,
                            source.units.hasDimensionOf(variable.units) ? variable.units : source.units,
                            element.location(),
                            Set.of());
                    view.unknown = source.unknown;
                    unknown.initial = view;
                }
            });
        }
    }

    private static List<Equation> equations(Component component) {
        var reader = new MathMl(component::variable);
        List<Equation> equations = new ArrayList<>();
        for (XmlElement math : component.element().children()) {
            for (XmlElement wrapped : math.name().equals("math") ? math.children() : List.<XmlElement>of()) {
                List<XmlElement> parts = MathMl.unwrap(wrapped).children();
                if (parts.size() != 3 || !parts.getFirst().name().equals("eq")) {
                    throw wrapped.fault("this is not an equation", "Apply <eq/> to two sides.");
                }
                equations.add(new Equation(reader.term(parts.get(1)), reader.term(parts.get(2)), wrapped.location()));
            }
        }
        return equations;
    }
}
