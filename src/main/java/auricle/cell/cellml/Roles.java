package auricle.cell.cellml;

import java.util.Optional;

/**
 * The variables of a CellML file that the user has named, each as "component.variable" or by a name that is unique. The
 * others are found from annotations or structure. The stimulus and the capacitance may be "none".
 */
public record Roles(Optional<String> voltage, Optional<String> stimulus, Optional<String> capacitance) {
    public static final Roles AUTOMATIC = new Roles(Optional.empty(), Optional.empty(), Optional.empty());
}
