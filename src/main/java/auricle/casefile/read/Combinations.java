package auricle.casefile.read;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The features of one case, and the one table of the pairs that cannot be combined. The manual's page on combinations
 * is made from that table.
 */
final class Combinations {
    /** What a case may use, as a message names it. Keys stand in backticks for the manual. */
    enum Feature {
        MONODOMAIN("a monodomain model"),
        EIKONAL("an eikonal model"),
        NURBS("a NURBS surface"),
        REFINEMENT("`mesh.refine`"),
        BATH("a `[[bath]]`"),
        EXTRACELLULAR_STIMULUS("a stimulus that is not transmembrane"),
        RELAXATION("a tissue's `relaxation`"),
        MEASURED_VELOCITY("an eikonal tissue without a `speed`"),
        SCAR("a scar"),
        LAGGED_POTENTIAL("`time.potential_every`"),
        POTENTIAL_AT_FRAMES("`time.potential_every = \"output\"`"),
        NO_FRAMES("`output.every = 0`"),
        MACRO_STEPS("`time.longest_step`"),
        MULTIRATE("`time.multirate`"),
        SECOND_ORDER("the scheme `bdf2` or `heun-cn`"),
        GAUSS_POINTS("currents at Gauss points"),
        EXPLICIT("`time.scheme = \"explicit\"`"),
        CONSISTENT_MASS("`model.mass = \"consistent\"`"),
        TISSUE_STATE("a tissue's `state`"),
        PREPACING("`[prepacing]`"),
        START_FROM("`checkpoint.start_from`");

        private final String text;

        Feature(String text) {
            this.text = text;
        }
    }

    /** A refusal blames the location of the first feature. */
    record Exclusion(Feature blamed, Feature other, String reason, String fix) {}

    static final List<Exclusion> EXCLUSIONS = List.of(
            new Exclusion(
                    Feature.BATH,
                    Feature.MONODOMAIN,
                    "that model has no extracellular space",
                    "Set `model.kind = \"bidomain\"`, or remove the bath from the case and the mesh."),
            new Exclusion(
                    Feature.EXTRACELLULAR_STIMULUS,
                    Feature.MONODOMAIN,
                    "that model has no extracellular space",
                    "Set `model.kind = \"bidomain\"`, or make the stimulus transmembrane."),
            new Exclusion(
                    Feature.EXTRACELLULAR_STIMULUS,
                    Feature.EIKONAL,
                    "that model has no extracellular space",
                    "Set `model.kind = \"bidomain\"`, or make the stimulus transmembrane."),
            new Exclusion(
                    Feature.LAGGED_POTENTIAL,
                    Feature.MONODOMAIN,
                    "there is no extracellular potential to solve for",
                    "Remove it, or set `model.kind = \"bidomain\"`."),
            new Exclusion(
                    Feature.POTENTIAL_AT_FRAMES,
                    Feature.NO_FRAMES,
                    "without frames the potential would never be solved for",
                    "Set `output.every`, or give `time.potential_every` a time."),
            new Exclusion(
                    Feature.LAGGED_POTENTIAL,
                    Feature.RELAXATION,
                    "in a hyperbolic model the potential has its own dynamics, and does not follow from Vm alone",
                    "Remove one of them."),
            new Exclusion(
                    Feature.MACRO_STEPS,
                    Feature.RELAXATION,
                    "a macro step holds the diffusion current, which a hyperbolic model must relax in every step",
                    "Remove one of them."),
            new Exclusion(
                    Feature.CONSISTENT_MASS,
                    Feature.EXPLICIT,
                    "a consistent mass matrix on dV/dt needs a linear solve",
                    "Set `model.mass = \"half\"`, or remove that key."),
            new Exclusion(
                    Feature.MACRO_STEPS,
                    Feature.EXPLICIT,
                    "a macro step saves linear solves, and that scheme has none",
                    "Remove it: `time.multirate` saves the work on quiescent cells."),
            new Exclusion(
                    Feature.EXPLICIT,
                    Feature.RELAXATION,
                    "that scheme is for the parabolic equations, which are of first order in time",
                    "Choose `\"bdf2\"` or `\"heun-cn\"`."),
            new Exclusion(
                    Feature.MULTIRATE,
                    Feature.SECOND_ORDER,
                    "a current that is held between evaluations is only of first order",
                    "Remove it, or choose a first-order `time.scheme`."),
            new Exclusion(
                    Feature.MULTIRATE,
                    Feature.RELAXATION,
                    "a hyperbolic model needs the rate of the current, which a held current lacks",
                    "Set `time.multirate = false`."),
            new Exclusion(
                    Feature.MULTIRATE,
                    Feature.GAUSS_POINTS,
                    "the states at an element's nodes would belong to different times",
                    "Set `time.multirate = false`."),
            new Exclusion(
                    Feature.RELAXATION,
                    Feature.MEASURED_VELOCITY,
                    "a hyperbolic wave's velocity is not proportional to the square root of the conductivity, so one cable cannot give it",
                    "Give the tissue a `speed`."),
            new Exclusion(
                    Feature.SCAR,
                    Feature.NURBS,
                    "the basis functions overlap, so removing elements cannot cut the surface",
                    "Make it fibrosis, with a tissue that conducts little."),
            new Exclusion(
                    Feature.REFINEMENT,
                    Feature.NURBS,
                    "a NURBS surface is refined by inserting knots",
                    "Set `mesh.nurbs.spacing`."),
            new Exclusion(
                    Feature.START_FROM,
                    Feature.TISSUE_STATE,
                    "each gives the cells their initial state",
                    "Keep one of them."),
            new Exclusion(
                    Feature.PREPACING,
                    Feature.START_FROM,
                    "each gives the cells their initial state",
                    "Keep one of them."));

    private final Map<Feature, SourceLocation> used = new EnumMap<>(Feature.class);

    /** Notes that the case uses a feature, and refuses it beside one that was noted earlier and excludes it. */
    void use(Feature feature, SourceLocation location) {
        used.putIfAbsent(feature, location);
        for (Exclusion exclusion : EXCLUSIONS) {
            SourceLocation blamed = used.get(exclusion.blamed());
            if (blamed != null && used.containsKey(exclusion.other())) {
                String cause = exclusion.blamed().text + " cannot be combined with " + exclusion.other().text + ": "
                        + exclusion.reason();
                throw new BadInputException(
                        blamed, cause.replace("`", ""), exclusion.fix().replace("`", ""));
            }
        }
    }

    /** The table in Markdown, as the manual shows it. */
    static String markdown() {
        return EXCLUSIONS.stream()
                .map(row -> "| " + String.join(" | ", row.blamed().text, row.other().text, row.reason(), row.fix())
                        + " |\n")
                .collect(Collectors.joining(
                        "", "| This | with this | is refused, because | What to do |\n|---|---|---|---|\n", ""));
    }
}
