package auricle.cell.cellml;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.ArrayList;
import java.util.List;

/** An equation as it is written, which need not have its unknown alone on the left. */
record Equation(Term left, Term right, SourceLocation location) {
    private static final int MAX_REARRANGED = 1000;

    /** Matches each equation to the unknown that it defines. */
    static void solve(List<Equation> equations) {
        List<Equation> pending = new ArrayList<>();
        // x = y may define either, so it waits for the others.
        for (boolean aliases : List.of(false, true)) {
            for (Equation equation : equations) {
                if ((equation.right instanceof Variable) == aliases) {
                    if (equation.left instanceof Variable variable && !variable.unknown.isKnown()) {
                        define(variable, equation.right);
                    } else {
                        pending.add(equation);
                    }
                }
            }
        }
        boolean progress = pending.size() <= MAX_REARRANGED;
        while (progress) {
            progress = pending.removeIf(Equation::rearrange);
        }
        if (!pending.isEmpty()) {
            throw pending.getFirst().unsolved();
        }
    }

    private static void define(Variable variable, Term value) {
        variable.unknown.owner = variable;
        variable.unknown.equation = value;
    }

    private List<Variable> unknowns() {
        return Term.of(Term.DIFFERENCE, left, right).variables().stream()
                .filter(variable -> !variable.unknown.isKnown())
                .toList();
    }

    /** Isolates an unknown that occurs once, by inverting the arithmetic around it. */
    private boolean rearrange() {
        List<Variable> unknowns = unknowns();
        if (unknowns.size() != 1) {
            return false;
        }
        Variable x = unknowns.getFirst();
        boolean onLeft = left.variables().contains(x);
        Term side = onLeft ? left : right;
        Term value = onLeft ? right : left;
        for (int depth = 0; side instanceof Term.Operation(String form, List<Term> args); depth++) {
            if (depth == MAX_REARRANGED
                    || !List.of(Term.SUM, Term.DIFFERENCE, Term.PRODUCT, Term.QUOTIENT, Term.NEGATIVE)
                            .contains(form)) {
                return false;
            }
            boolean first = args.getFirst().variables().contains(x);
            Term other = first ? args.getLast() : args.getFirst();
            side = first ? args.getFirst() : args.getLast();
            value = switch (form) {
                case Term.SUM -> Term.of(Term.DIFFERENCE, value, other);
                case Term.PRODUCT -> Term.of(Term.QUOTIENT, value, other);
                case Term.DIFFERENCE ->
                    first ? Term.of(Term.SUM, value, other) : Term.of(Term.DIFFERENCE, other, value);
                case Term.QUOTIENT ->
                    first ? Term.of(Term.PRODUCT, value, other) : Term.of(Term.QUOTIENT, other, value);
                default -> Term.of(Term.NEGATIVE, value);
            };
        }
        define(x, value);
        return true;
    }

    private BadInputException unsolved() {
        List<String> unknowns =
                unknowns().stream().map(Variable::toString).distinct().toList();
        if (unknowns.isEmpty()) {
            String subject =
                    left instanceof Variable variable ? variable.toString() : "every variable of this equation";
            return new BadInputException(
                    location, subject + " already has an equation or an initial value", "Keep one of them.");
        }
        return new BadInputException(
                location,
                "this equation gives " + String.join(", ", unknowns)
                        + " only implicitly, and algebraic loops are not solved",
                "Write it with one variable alone on the left.");
    }
}
