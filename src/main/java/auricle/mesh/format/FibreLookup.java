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

/** Finds the fibres and sheets: where the user says, else in the format's fibre file, else by conventional names. */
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

    /** Returns the axes of each element after the split into simplices. */
    MaterialAxes axes(Origin origin) {
        Optional<Path> rows = origin.file().filter(file -> FibreFile.isFibreFile(file) || !MeshFiles.isMesh(file));
        if (rows.isPresent()) {
            if (origin.field().isPresent()) {
                throw new RawMesh(rows.get()).fault("has no named arrays", "Name the file alone.");
            }
            int[] counts = {raw.elementCount(), split.mesh().elementCount(), raw.nodeCount()};
            MaterialAxes axes = FibreFile.read(rows.get(), raw, counts);
            return onSimplices(axes, Association.ofRows(axes.count(), rows.get(), raw, split.mesh()));
        }
        RawMesh source = origin.file().map(MeshFiles::arrays).orElse(raw);
        if (origin.field().isPresent()) {
            return of(NamedArray.named(source, origin.field().get(), SourceLocation.of(source.file())));
        }
        if (source.fibreFile().isPresent()) {
            Path file = source.fibreFile().get();
            Association association = Association.of(source.elementCount(), false, file, raw, split.mesh());
            return onSimplices(FibreFile.read(file, raw, source.elementCount()), association);
        }
        Optional<NamedArray> conventional = NamedArray.findConventional(
                source, FIBRES, array -> MaterialAxes.isValidWidth(array.field().width()));
        if (conventional.isEmpty() && origin.file().isPresent()) {
            throw source.fault("has no array with a usual name for fibres", "Name the array too.");
        }
        conventional
                .filter(array -> array.onNodes() || !array.name().equals("fibres"))
                .ifPresent(array -> raw.note("Fibres are taken from " + array.title() + "."));
        return conventional.map(this::of).orElse(MaterialAxes.NONE);
    }

    private MaterialAxes of(NamedArray fibres) {
        int width = fibres.field().width();
        if (!MaterialAxes.isValidWidth(width)) {
            throw fibres.source()
                    .fault(
                            fibres.title() + " has a width of " + width + ", and so holds no directions",
                            "Name one with 3 components, or 6 for a fibre and a sheet.");
        }
        Association association =
                Association.of(fibres.count(), fibres.onNodes(), fibres.source().file(), raw, split.mesh());
        int components = MaterialAxes.components(width);
        // Sheets with a conventional name are paired only with fibres that have one too.
        Optional<NamedArray> sheets = width > components || FIBRES.stream().noneMatch(fibres::hasName)
                ? Optional.empty()
                : NamedArray.findConventional(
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
        return onSimplices(axes, association);
    }

    private static Vector3 vector(Field field, int row, int column) {
        int k = field.width() * row + column;
        float[] values = field.values();
        return new Vector3(values[k], values[k + 1], MaterialAxes.components(field.width()) == 3 ? values[k + 2] : 0);
    }

    private MaterialAxes onSimplices(MaterialAxes axes, Association association) {
        return switch (association) {
            case ELEMENTS -> axes.inherited(split);
            case SIMPLICES -> axes;
            case NODES -> axes.averaged(split.mesh());
        };
    }
}
