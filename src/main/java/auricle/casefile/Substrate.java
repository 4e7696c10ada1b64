package auricle.casefile;

import auricle.input.SourceLocation;
import auricle.mesh.Region;
import auricle.mesh.Vector3;
import auricle.mesh.format.FieldFile;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A change to the elements of myocardium that meet all of some conditions.
 *
 * @param isScar whether they lose their cells; otherwise the tissue that claims their new tag fills them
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

    /** Without a threshold, the field is each element's chance of being chosen. */
    public record Field(FieldFile source, OptionalDouble above, int seed) {}

    /**
     * Random patches.
     *
     * @param share of the measure that meets the other conditions
     */
    public record Pattern(double share, double size, int seed) {}
}
