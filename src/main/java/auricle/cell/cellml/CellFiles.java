package auricle.cell.cellml;

import auricle.cell.model.CellModel;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.input.SourceLocation;
import auricle.input.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;

/** Loads a cell model from a file: the model language if its name ends in .cell, and otherwise CellML. */
public final class CellFiles {
    private static final Pattern FILE = Pattern.compile("(?i)\\.(cell|cellml|xml)$|/");
    private static final int MAX_CHARACTERS = 1_000_000;

    private CellFiles() {}

    /** Tells whether a user's name for a cell means a file rather than a built-in model. */
    public static boolean isFile(String cell) {
        return FILE.matcher(cell).find();
    }

    public static CellModel load(Path file) {
        return load(file, Roles.AUTOMATIC);
    }

    public static CellModel load(Path file, Roles roles) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".cell")) {
            return cellMl(file, roles);
        }
        if (!roles.equals(Roles.AUTOMATIC)) {
            throw new BadInputException(
                    SourceLocation.of(file), "only a CellML file needs its variables named", "Remove their names.");
        }
        return CellModel.parse(file.toString(), TextFile.read(file, MAX_CHARACTERS));
    }

    private static CellModel cellMl(Path file, Roles roles) {
        List<Unknown> unknowns = ComponentFlattening.of(Document.read(file));
        String text = Translation.of(unknowns, MembraneVariables.find(unknowns, roles, SourceLocation.of(file)));
        DoubleFunction<CellModel> withPeak =
                peak -> CellModel.translated(file.toString(), text + "peak = " + Numbers.rounded(peak, 4));
        return withPeak.apply(PeakVoltage.of(
                withPeak.apply(PeakVoltage.guess(withPeak.apply(0).initialVoltage()))));
    }
}
