package auricle.casefile.opencarp;

import auricle.input.Names;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds a cell's parameter or state by the name that openCARP gives it. */
final class ParNames {
    /** Maps the names, in lower case, that differ by more than letter case and underscores. */
    private static final Map<String, String> ALIASES = Map.of(
            "factorgkur", "g_Kur_scale",
            "maxinak", "i_NaK_max",
            "maxinaca", "I_NaCa_max",
            "maxipca", "i_CaP_max",
            "maxiup", "I_up_max",
            "knak", "P_NaK",
            "tnorm", "time_unit",
            "a", "alpha",
            "r_", "R_prime");

    private ParNames() {}

    static Optional<String> find(String name, Collection<String> ours) {
        return Optional.ofNullable(ALIASES.get(name.toLowerCase(Locale.ROOT)))
                .filter(ours::contains)
                .or(() -> withNormalisedName(normalised(name), ours))
                .or(() -> Optional.ofNullable(ALIASES.get(normalised(name))).filter(ours::contains));
    }

    static String suggest(String name, Collection<String> ours) {
        return Names.nearest(
                        normalised(name),
                        ours.stream().map(ParNames::normalised).toList())
                .flatMap(near -> withNormalisedName(near, ours))
                .map(near -> "Did you mean " + Names.quote(near) + "?")
                .orElse(Names.list(ours));
    }

    private static Optional<String> withNormalisedName(String normalised, Collection<String> ours) {
        return ours.stream().filter(name -> normalised(name).equals(normalised)).findFirst();
    }

    private static String normalised(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
