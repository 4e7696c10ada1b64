package auricle.cell.cellml;

import static java.util.Objects.requireNonNull;

import auricle.input.BadInputException;
import auricle.input.Names;
import auricle.input.SourceLocation;
import auricle.input.XmlFile;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The unknowns that couple a cell to tissue.
 *
 * @param state the state that carries the voltage
 * @param voltage the same, or a linear function of it
 * @param capacitance empty unless the voltage's rate uses one
 */
record MembraneVariables(Unknown state, Unknown voltage, Optional<Unknown> stimulus, Optional<Unknown> capacitance) {
    static final Units PER_AREA = Units.FARAD.per(Units.METRE.power(2));
    private static final List<Units> CURRENTS = List.of(
            Units.AMPERE,
            Units.AMPERE.per(Units.METRE.power(2)),
            Units.AMPERE.per(Units.METRE.power(3)),
            Units.AMPERE.per(Units.FARAD));
    private static final Pattern VOLTAGE = Pattern.compile("V|(?i:[ve]_?m|v_?mem\\w*|(membrane_)?(voltage|potential))");
    private static final Pattern STIMULUS =
            Pattern.compile("(?i)([ij]_?)?(stim(ulus)?(_?current)?|pace)|[ij]_?(st|app|ext|pulse)");

    /** The user's choice comes first, then annotations, then structure. */
    static MembraneVariables find(List<Unknown> all, Roles roles, SourceLocation file) {
        var search = new Search(all, file);
        Unknown voltage =
                search.given("voltage", roles.voltage(), "membrane_voltage").orElseGet(search::voltage);
        List<Unknown> states = filter(voltage.sources(), Unknown::isState);
        if (states.size() == 1 && states.getFirst().hasDimensionOf(Units.VOLT)) {
            voltage = states.getFirst();
        } else if (states.size() != 1 || degree(voltage.owner, 0) != 1) {
            throw voltage.fault(
                    "cannot be the voltage: it is neither a state nor a linear function of one",
                    "Name a state with " + key("voltage") + ".");
        }
        Unknown rate = requireNonNull(states.getFirst().rate);
        Optional<Unknown> stimulus = isNone(roles.stimulus())
                ? Optional.empty()
                : search.given("stimulus", roles.stimulus(), "membrane_stimulus_current")
                        .or(() -> search.stimulus(rate));
        Optional<Unknown> capacitance = isNone(roles.capacitance())
                ? Optional.empty()
                : search.given("capacitance", roles.capacitance(), "membrane_capacitance")
                        .or(() -> search.capacitance(rate));
        Set<Unknown> sources = rate.sources();
        if (roles.stimulus().isPresent()
                && stimulus.isPresent()
                && (!sources.contains(stimulus.get()) || stimulus.get().isState() || stimulus.get().isTime)) {
            throw stimulus.get()
                    .fault(
                            "cannot be the stimulus: it is not a term of the voltage's rate",
                            "Name another, or \"none\".");
        }
        Predicate<Unknown> divides = c -> sources.contains(c) && isCapacitance(c);
        if (roles.capacitance().isPresent() && capacitance.isPresent() && !divides.test(capacitance.get())) {
            throw capacitance
                    .get()
                    .fault("is not a constant capacitance in the voltage's rate", "Name another, or \"none\".");
        }
        return new MembraneVariables(
                states.getFirst(), voltage, stimulus.filter(sources::contains), capacitance.filter(divides));
    }

    private static boolean isNone(Optional<String> choice) {
        return choice.filter("none"::equalsIgnoreCase).isPresent();
    }

    private static String key(String role) {
        return "cellml = { " + role + " = \"component.variable\" } in a case, or the cell command's --" + role;
    }

    private static List<Unknown> filter(Collection<Unknown> unknowns, Predicate<Unknown> test) {
        return unknowns.stream().filter(test).toList();
    }

    private static boolean isNamed(Unknown unknown, Pattern pattern) {
        return unknown.members.stream()
                .anyMatch(member -> pattern.matcher(member.name).matches());
    }

    private static boolean isCapacitance(Unknown unknown) {
        return (unknown.hasDimensionOf(PER_AREA) || unknown.hasDimensionOf(Units.FARAD))
                && unknown.sources().stream().noneMatch(source -> source.isTime || source.isState());
    }

    private static boolean isCurrent(Unknown unknown) {
        return CURRENTS.stream().anyMatch(unknown::hasDimensionOf);
    }

    /** Tells whether a term depends on time but on no state, as a stimulus protocol does. */
    private static boolean isProtocol(Term term) {
        List<Unknown> sources = term.variables().stream()
                .flatMap(variable -> variable.unknown.sources().stream())
                .toList();
        return sources.stream().anyMatch(source -> source.isTime)
                && sources.stream().noneMatch(Unknown::isState);
    }

    /** Returns the degree as a polynomial in the states; 2 stands for anything that is not plainly linear. */
    private static int degree(Term term, int depth) {
        return depth > 12
                ? 2
                : switch (term) {
                    case Term.Literal _ -> 0;
                    case Variable x when x.unknown.equation != null -> degree(x.unknown.equation, depth + 1);
                    case Variable x -> x.unknown.isTime ? 2 : x.unknown.isState() ? 1 : 0;
                    case Term.Operation(String form, List<Term> args) -> {
                        int[] d = args.stream()
                                .mapToInt(arg -> degree(arg, depth + 1))
                                .toArray();
                        int most = Arrays.stream(d).max().orElse(0);
                        yield switch (form) {
                            case Term.SUM, Term.DIFFERENCE, Term.NEGATIVE -> most;
                            case Term.PRODUCT -> d[0] + d[1];
                            case Term.QUOTIENT -> d[0] + 2 * d[1];
                            default -> 2 * most;
                        };
                    }
                };
    }

    private record Search(List<Unknown> all, SourceLocation file) {
        Optional<Unknown> given(String role, Optional<String> choice, String term) {
            if (choice.isEmpty()) {
                return atMostOne(
                        role,
                        filter(
                                all,
                                unknown -> unknown.members.stream().anyMatch(member -> member.terms.contains(term))));
            }
            String name = choice.get().strip();
            List<Unknown> named = filter(
                    all,
                    unknown -> unknown.members.stream()
                            .anyMatch(member -> member.name.equals(name)
                                    || member.toString().equals(name)));
            if (named.isEmpty()) {
                String fix = Names.nearest(
                                name, all.stream().map(Unknown::toString).toList())
                        .map(near -> "Did you mean " + Names.quote(near) + "?")
                        .orElse("Write it as component.variable.");
                throw new BadInputException(
                        file, "there is no variable " + Names.quote(name) + " to be the " + role, fix);
            }
            return atMostOne(role, named);
        }

        Unknown voltage() {
            List<Unknown> states = filter(all, Unknown::isState);
            if (states.isEmpty()) {
                throw new BadInputException(
                        file, "the model has no differential equation", "Give the file of a whole cell.");
            }
            List<Unknown> inVolts = filter(states, state -> state.hasDimensionOf(Units.VOLT));
            List<Unknown> candidates = inVolts.isEmpty() ? states : inVolts;
            return Stream.of(
                            inVolts,
                            filter(
                                    all,
                                    x -> inVolts.isEmpty()
                                            && x.hasDimensionOf(Units.VOLT)
                                            && isNamed(x, VOLTAGE)
                                            && degree(x.owner, 0) == 1),
                            filter(candidates, state -> isNamed(state, VOLTAGE)),
                            filter(candidates, state -> state.owner.component.equalsIgnoreCase("membrane")),
                            filter(
                                    candidates,
                                    state -> requireNonNull(state.rate).inputs().stream()
                                            .anyMatch(input -> isNamed(input, STIMULUS))),
                            candidates)
                    .filter(found -> found.size() == 1)
                    .findFirst()
                    .orElseThrow(() -> ambiguous("voltage", candidates))
                    .getFirst();
        }

        /** Finds a function of time alone that enters the rate directly, is a current, or is named like a stimulus. */
        Optional<Unknown> stimulus(Unknown rate) {
            rate.equation = nameProtocols(requireNonNull(rate.equation), rate.owner, 0);
            Set<Unknown> sources = rate.sources();
            List<Unknown> protocols = filter(sources, x -> !x.equals(rate) && !x.isTime && isProtocol(x.owner));
            List<Unknown> likely = filter(
                    protocols,
                    x -> isCurrent(x)
                            || isNamed(x, STIMULUS)
                            || (rate.inputs().contains(x)
                                    && (x.hasDimensionOf(rate.owner.units) || x.hasDimensionOf(Units.ONE))));
            List<Unknown> outermost = filter(
                    likely,
                    x -> likely.stream()
                            .noneMatch(y -> !y.equals(x) && y.sources().contains(x)));
            return atMostOne(
                    "stimulus",
                    outermost.isEmpty()
                            ? filter(
                                    sources,
                                    x -> isNamed(x, STIMULUS)
                                            && !x.isState()
                                            && x.number().orElse(1) != 0
                                            && x.inputs().stream().noneMatch(y -> isNamed(y, STIMULUS)))
                            : outermost);
        }

        /** Makes a variable of each pulse that is written out within the rate. */
        private static Term nameProtocols(Term term, Variable rate, int depth) {
            if (!(term instanceof Term.Operation(String form, List<Term> args)) || depth > XmlFile.MAX_NESTING) {
                return term;
            }
            if (isProtocol(term) && term.variables().stream().anyMatch(variable -> variable.unknown.isTime)) {
                var pulse = new Variable(
                        rate.component,
                        "(a function of time within " + rate.name + ")",
                        rate.units,
                        rate.location,
                        Set.of());
                pulse.unknown.equation = term;
                return pulse;
            }
            return new Term.Operation(
                    form,
                    args.stream()
                            .map(arg -> nameProtocols(arg, rate, depth + 1))
                            .toList());
        }

        /** Only a capacitance per area matters in tissue. */
        Optional<Unknown> capacitance(Unknown rate) {
            return atMostOne("capacitance", filter(rate.inputs(), x -> x.hasDimensionOf(PER_AREA) && isCapacitance(x)));
        }

        private Optional<Unknown> atMostOne(String role, List<Unknown> found) {
            if (found.size() > 1) {
                throw ambiguous(role, found);
            }
            return found.stream().findFirst();
        }

        private BadInputException ambiguous(String role, List<Unknown> found) {
            return new BadInputException(
                    file,
                    "the " + role + " is ambiguous: it may be "
                            + found.stream().map(Unknown::toString).collect(Collectors.joining(" or ")),
                    "Name it with " + key(role) + ", or annotate it in the file.");
        }
    }
}
