package auricle.casefile;

import auricle.input.SourceLocation;
import auricle.mesh.Region;
import auricle.mesh.Vector3;
import auricle.mesh.format.FieldFile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Fibrosis or scar in the myocardial elements that meet all of the given conditions.
 *
 * @param isScar whether the elements lose their cells; otherwise the tissue that claims their new tag fills them
 */
public record Substrate(
        boolean isScar,
        int tag,
        Optional<Region> region,
        Optional<Line> line,
        Optional<Field> field,
        Optional<Pattern> pattern,
        SourceLocation location) {
    public record Line(List<Vector3> points, double width) {}

    /** A field that selects elements. Without a threshold, it is each element's probability of being chosen. */
    public record Field(FieldFile source, OptionalDouble above, int seed) {}

    /**
     * Random patches.
     *
     * @param fraction the fraction to select of the length, area or volume that meets the other conditions
     */
    public record Pattern(double fraction, double size, int seed) {}
}
