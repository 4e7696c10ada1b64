package auricle.cell.cellml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** An expression tree read from MathML. */
sealed interface Term permits Term.Literal, Term.Operation, Variable {
    record Literal(double value) implements Term {}

    /** The form is an expression of the model language, with $0, $1 and $2 for the arguments. */
    record Operation(String form, List<Term> args) implements Term {}

    String SUM = "$0 + $1";
    String DIFFERENCE = "$0 - $1";
    String PRODUCT = "$0 * $1";
    String QUOTIENT = "$0 / $1";
    String NEGATIVE = "-$0";

    static Term of(String form, Term... args) {
        return new Operation(form, List.of(args));
    }

    /** Lists the variables, once for each occurrence. */
    default List<Variable> variables() {
        List<Variable> found = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            switch (pending.pop()) {
                case Variable variable -> found.add(variable);
                case Operation operation -> pending.addAll(operation.args());
                case Literal _ -> {}
            }
        }
        return found;
    }
}
