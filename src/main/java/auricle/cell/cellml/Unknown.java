package auricle.cell.cellml;

import auricle.input.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a set of connected variables stands for: time, a state, a constant, a rate or the result of an equation. */
final class Unknown {
    final List<Variable> members = new ArrayList<>();

    /** The member that has the equation or the initial value. It gives the name and the units. */
    Variable owner;

    @Nullable
    Term equation;

    @Nullable
    Term initial;

    @Nullable
    Unknown rate;

    boolean isTime;

    Unknown(Variable first) {
        members.add(first);
        owner = first;
    }

    boolean isState() {
        return rate != null && rate.equation != null;
    }

    boolean isKnown() {
        return isTime || equation != null || initial != null;
    }

    /** The number that a constant is given, by an initial value or an equation. */
    OptionalDouble number() {
        return !isTime && !isState() && (equation != null ? equation : initial) instanceof Term.Literal(double value)
                ? OptionalDouble.of(value)
                : OptionalDouble.empty();
    }

    /** Lists the unknowns that its equation names. */
    List<Unknown> inputs() {
        return equation == null
                ? List.of()
                : equation.variables().stream()
                        .map(variable -> variable.unknown)
                        .distinct()
                        .toList();
    }

    /** Returns this unknown and its transitive inputs, breadth first. States and time end the search. */
    Set<Unknown> sources() {
        Set<Unknown> found = new LinkedHashSet<>();
        Deque<Unknown> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Unknown next = pending.removeFirst();
            if (found.add(next)) {
                pending.addAll(next.inputs());
            }
        }
        return found;
    }

    boolean hasDimensionOf(Units units) {
        return owner.units.hasDimensionOf(units);
    }

    BadInputException fault(String cause, String fix) {
        return new BadInputException(owner.location, owner + " " + cause, fix);
    }

    @Override
    public String toString() {
        return owner.toString();
    }
}
