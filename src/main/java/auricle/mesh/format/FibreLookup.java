package auricle.mesh.format;

import auricle.input.SourceLocation;
import auricle.mesh.Field;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshOptions.Origin;
import auricle.mesh.format.raw.RawMesh;
import auricle.mesh.format.raw.SimplexSplit;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds the axes of a mesh: where the user says, or else in the format's fibre file, or in arrays of the usual names. */
record FibreLookup(RawMesh raw, SimplexSplit split) {
    private static final List<String> FIBRES = List.of(
            "fibres",
            "fibers",
            "fibre",
            "fiber",
            "f0",
            "fibredirection",
            "fiberdirection",
            "fibreorientation",
            "fiberorientation",
            "fibdir",
            "lon");
    private static final List<String> SHEETS =
            List.of("sheets", "sheet", "s0", "sheetdirection", "sheetorientation", "sheetdir");

    /** For each element after splitting. */
    MaterialAxes axes(Origin origin) {
        Optional<Path> rows = origin.file().filter(file -> FibreFile.isOne(file) || !MeshFiles.isMesh(file));
        if (rows.isPresent()) {
            if (origin.field().isPresent()) {
                throw new RawMesh(rows.get()).fault("has no named arrays", "Name the file alone.");
            }
            int[] counts = {raw.elementCount(), split.mesh().elementCount(), raw.nodeCount()};
            MaterialAxes axes = FibreFile.read(rows.get(), raw, counts);
            return placed(axes, Association.ofRows(axes.count(), rows.get(), raw, split.mesh()));
        }
        RawMesh source = origin.file().map(MeshFiles::arrays).orElse(raw);
        if (origin.field().isPresent()) {
            return of(NamedArray.named(source, origin.field().get(), SourceLocation.of(source.file())));
        }
        if (source.axisFile().isPresent()) {
            Path file = source.axisFile().get();
            Association site = Association.of(source.elementCount(), false, file, raw, split.mesh());
            return placed(FibreFile.read(file, raw, source.elementCount()), site);
        }
        Optional<NamedArray> usual = NamedArray.usual(
                source, FIBRES, array -> MaterialAxes.isWidth(array.field().width()));
        if (usual.isEmpty() && origin.file().isPresent()) {
            throw source.fault("has no array with a usual name for fibres", "Name the array too.");
        }
        usual.filter(array -> array.onNodes() || !array.name().equals("fibres"))
                .ifPresent(array -> raw.note("Fibres are taken from " + array.title() + "."));
        return usual.map(this::of).orElse(MaterialAxes.NONE);
    }

    private MaterialAxes of(NamedArray fibres) {
        int width = fibres.field().width();
        if (!MaterialAxes.isWidth(width)) {
            throw fibres.source()
                    .fault(
                            fibres.title() + " has a width of " + width + ", and so holds no directions",
                            "Name one with 3 components, or 6 for a fibre and a sheet.");
        }
        Association site =
                Association.of(fibres.count(), fibres.onNodes(), fibres.source().file(), raw, split.mesh());
        int components = MaterialAxes.components(width);
        // Sheets of a usual name were not made for fibres of another.
        Optional<NamedArray> sheets = width > components || FIBRES.stream().noneMatch(fibres::isCalled)
                ? Optional.empty()
                : NamedArray.usual(
                        fibres.source(),
                        SHEETS,
                        array -> array.onNodes() == fibres.onNodes()
                                && array.field().width() == width);
        MaterialAxes axes = MaterialAxes.zero(fibres.count(), width > components || sheets.isPresent());
        Field second = sheets.orElse(fibres).field();
        var lengths = new FibreLengths();
        for (int k = 0; k < axes.count(); k++) {
            Vector3 fibre = vector(fibres.field(), k, 0);
            lengths.add(fibre);
            axes.set(k, fibre, vector(second, k, width > components ? components : 0));
        }
        lengths.note(raw);
        fibres.consume();
        sheets.ifPresent(NamedArray::consume);
        return placed(axes, site);
    }

    private static Vector3 vector(Field field, int row, int column) {
        int k = field.width() * row + column;
        float[] values = field.values();
        return new Vector3(values[k], values[k + 1], MaterialAxes.components(field.width()) == 3 ? values[k + 2] : 0);
    }

    private MaterialAxes placed(MaterialAxes axes, Association site) {
        return switch (site) {
            case ELEMENTS -> axes.inherited(split);
            case SIMPLICES -> axes;
            case NODES -> axes.averaged(split.mesh());
        };
    }
}
