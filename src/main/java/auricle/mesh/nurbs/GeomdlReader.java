package auricle.mesh.nurbs;

import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON of NURBS-Python's {@code exchange.export_json}. Its control points are not weighted, and v varies
 * fastest.
 */
final class GeomdlReader {
    private record Document(@Nullable Shape shape) {}

    private record Shape(@Nullable String type, @Nullable List<@Nullable Surface> data) {}

    private record Controls(double @Nullable [] @Nullable [] points, double @Nullable [] weights) {}

    private record Trims(int count) {}

    private record Surface(
            @SerializedName("degree_u") int degreeU,
            @SerializedName("degree_v") int degreeV,
            @SerializedName("knotvector_u") double @Nullable [] knotsU,
            @SerializedName("knotvector_v") double @Nullable [] knotsV,
            @SerializedName("size_u") int sizeU,
            @SerializedName("size_v") int sizeV,
            @SerializedName("control_points") @Nullable Controls controls,
            @Nullable Trims trims) {}

    private static final String FIX = "Write the surfaces with geomdl.exchange.export_json.";

    private GeomdlReader() {}

    static List<Patch> read(Path file, String text) {
        Shape shape;
        try {
            shape = new Gson().fromJson(text, Document.class).shape();
        } catch (JsonParseException | IllegalArgumentException e) {
            Matcher line = Pattern.compile("line (\\d{1,9})").matcher(String.valueOf(e.getMessage()));
            throw new BadInputException(
                    new SourceLocation(file.toString(), line.find() ? Long.parseLong(line.group(1)) : 0),
                    "is not the JSON of NURBS surfaces",
                    FIX);
        }
        List<@Nullable Surface> data = shape == null || !"surface".equals(shape.type()) ? null : shape.data();
        if (data == null) {
            throw new BadInputException(SourceLocation.of(file), "has no shape of the type \"surface\"", FIX);
        }
        return IntStream.range(0, data.size())
                .mapToObj(k -> patch(data.get(k), SourceLocation.of(file + ", surface " + (k + 1))))
                .toList();
    }

    private static Patch patch(@Nullable Surface surface, SourceLocation location) {
        Controls controls = surface == null ? null : surface.controls();
        double[] @Nullable [] given = controls == null ? null : controls.points();
        if (surface == null || controls == null || given == null) {
            throw new BadInputException(location, "has no control points", FIX);
        }
        if (surface.trims() != null && surface.trims().count() > 0) {
            throw new BadInputException(location, "is trimmed", "Build its openings from whole patches instead.");
        }
        KnotVector u = knots(surface.degreeU(), surface.knotsU(), surface.sizeU(), location);
        KnotVector v = knots(surface.degreeV(), surface.knotsV(), surface.sizeV(), location);
        int count = NurbsFiles.pointCount(u, v, location);
        double[] weights = controls.weights();
        if (given.length != count
                || (weights != null && weights.length != count)
                || Arrays.stream(given).anyMatch(point -> point == null || point.length < 2 || point.length > 3)) {
            throw new BadInputException(
                    location,
                    "does not have " + count + " control points of two or three numbers, with their weights",
                    FIX);
        }
        double[] points = new double[4 * count];
        Arrays.setAll(points, k -> {
            int source = k / 4 % u.count() * v.count() + k / 4 / u.count();
            double[] point = Objects.requireNonNull(given[source]);
            return (weights == null ? 1 : weights[source]) * (k % 4 == 3 ? 1 : k % 4 < point.length ? point[k % 4] : 0);
        });
        return NurbsFiles.checked(new Patch(u, v, points, 1), location);
    }

    private static KnotVector knots(int degree, double @Nullable [] values, int size, SourceLocation location) {
        if (degree < 1 || degree > KnotVector.MAX_DEGREE || values == null || values.length != size + degree + 1) {
            throw new BadInputException(
                    location,
                    "needs in each direction a degree from 1 to " + KnotVector.MAX_DEGREE
                            + ", and size + degree + 1 knots",
                    FIX);
        }
        return NurbsFiles.checked(new KnotVector(degree, values, 0), location);
    }
}
