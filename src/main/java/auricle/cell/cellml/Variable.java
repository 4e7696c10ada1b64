package auricle.cell.cellml;

import auricle.input.SourceLocation;
import java.util.Set;

/** A component's view of an {@link Unknown}, in its own units. */
final class Variable implements Term {
    final String component;
    final String name;
    final Units units;
    final SourceLocation location;

    /** These ontology terms come from RDF annotations. */
    final Set<String> terms;

    Unknown unknown;

    Variable(String component, String name, Units units, SourceLocation location, Set<String> terms) {
        this.component = component;
        this.name = name;
        this.units = units;
        this.location = location;
        this.terms = terms;
        this.unknown = new Unknown(this);
    }

    @Override
    public String toString() {
        return component + "." + name;
    }
}
