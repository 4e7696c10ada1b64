package auricle;

import static org.assertj.core.api.Assertions.assertThat;

import auricle.casefile.read.CaseReader;
import auricle.cell.cellml.CellFiles;
import auricle.cell.cellml.Roles;
import auricle.input.BadInputException;
import auricle.input.SourceLocation;
import auricle.mesh.MeshData;
import auricle.mesh.Meshes;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.format.MeshOptions;
import auricle.mesh.format.MeshWriter;
import auricle.mesh.format.carp.VtxFile;
import auricle.mesh.nurbs.NurbsFiles;
import auricle.mesh.nurbs.NurbsText;
import auricle.mesh.nurbs.PatchRefinement;
import auricle.mesh.nurbs.Quadrics;
import auricle.mesh.nurbs.SplineSurface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Every reader of a file that users give, for the property test and as a target of Jazzer (see bench/fuzz). */
public final class Readers {
    private Readers() {}

    /** Reads a file by its extension. It may be refused as bad input, and nothing else may be thrown. */
    public static boolean accepts(Path file) {
        String name = file.getFileName().toString();
        try {
            switch (name.substring(name.lastIndexOf('.') + 1)) {
                case "toml", "par" -> CaseReader.read(file, List.of(), Optional.empty());
                case "sv" ->
                    CaseReader.read(
                            file.resolveSibling("g.par"),
                            List.of(
                                    "imp_region[0].im=MitchellSchaeffer",
                                    "imp_region[0].im_param=tau_in*1",
                                    "imp_region[0].im_sv_init=" + file),
                            Optional.empty());
                case "cell", "cellml" -> CellFiles.load(file, Roles.AUTOMATIC).restingVoltage();
                case "vtx" -> VtxFile.read(file);
                case "nurbs", "txt", "json" ->
                    new SplineSurface(PatchRefinement.refine(
                            NurbsFiles.read(file, MeshOptions.ASSUMING_MM), 2, 0, SourceLocation.of(file)));
                default -> MeshFiles.load(file, MeshOptions.ASSUMING_MM);
            }
            return true;
        } catch (BadInputException refusal) {
            assertThat(refusal.getMessage()).contains(": ");
            return false;
        }
    }

    /** The property fuzz.file names where each input is put, beside any companions of its format. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        accepts(Files.write(Path.of(System.getProperty("fuzz.file")), bytes));
    }

    /** Writes a small valid file of each kind into a folder, which bench/fuzz names. */
    public static void main(String[] args) throws IOException {
        samples(Path.of(args[0]));
    }

    static List<Path> samples(Path folder) throws IOException {
        MeshData cube = MeshData.of(Meshes.box(1, 0, 1, 1, 1));
        Stream.of("a.pts", "b.vtu", "c.xdmf").forEach(name -> MeshWriter.write(folder.resolve(name), cube));
        Files.writeString(folder.resolve("d.nurbs"), NurbsText.write(List.of(Quadrics.cylinder(1, 2))));
        Files.copy(Path.of("examples/purkinje-cuboid.toml"), folder.resolve("e.toml"));
        Files.copy(Path.of("src/main/resources/auricle/cell/model/mitchell-schaeffer.cell"), folder.resolve("f.cell"));
        for (Map.Entry<String, String> sample : TEXTS.entrySet()) {
            Files.writeString(folder.resolve(sample.getKey()), sample.getValue());
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> !file.toString().endsWith(".h5"))
                    .sorted()
                    .toList();
        }
    }

    private static final Map<String, String> TEXTS = Map.ofEntries(
            Map.entry("g.par", """
                    dt = 20
                    bidomain = 1
                    imp_region[0].im = Courtemanche
                    imp_region[0].im_param = "GNa*2,GKr-10%"
                    gregion[0].ID = 1:2:5
                    gregion[1].g_il = 0.3
                    num_stim = 2
                    stim[0].pulse.strength = 50
                    stim[0].ptcl.npls = 2
                    stim[0].ptcl.duration = 1
                    stimulus[1].stimtype = 3
                    lats[0].all = 0
                    """),
            Map.entry(
                    "h.txt",
                    "2 3 1\nPATCH 1\n1 1\n2 2\n0 0 1 1\n0 0 1 1\n0 1 0 1\n0 0 1 1\n0 0 0 1\n1 1 1 1\nSUBDOMAIN 1\n1\n"),
            Map.entry("i.json", """
                    {"shape": {"type": "surface", "data": [{"degree_u": 1, "degree_v": 1, "knotvector_u": [0, 0, 1, 1],
                    "knotvector_v": [0, 0, 1, 1], "size_u": 2, "size_v": 2,
                    "control_points": {"points": [[0, 0], [0, 1], [1, 0], [1, 1]], "weights": [1, 1, 1, 1]}}]}}
                    """),
            Map.entry("s.sv", "0.1 # Vm\n- # Lambda\nMitchellSchaeffer\n0.5 # h\n0.3 # tau_in\n5 # tau_out\n"),
            Map.entry("j.vtx", "2\nintra\n4\n7\n"),
            Map.entry("k.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\ng wall\nf 1 2 3 4\n"),
            Map.entry(
                    "l.stl",
                    "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n"),
            Map.entry("m.ply", """
                    ply
                    format ascii 1.0
                    element vertex 3
                    property float x
                    property float y
                    property float z
                    element face 1
                    property list uchar int vertex_indices
                    end_header
                    0 0 0
                    1 0 0
                    0 1 0
                    3 0 1 2
                    """),
            Map.entry("n.vtk", """
                    # vtk DataFile Version 4.2
                    a
                    ASCII
                    DATASET UNSTRUCTURED_GRID
                    POINTS 3 float
                    0 0 0 1 0 0 0 1 0
                    CELLS 1 4
                    3 0 1 2
                    CELL_TYPES 1
                    5
                    CELL_DATA 1
                    VECTORS fibres float
                    1 0 0
                    """),
            Map.entry("o.msh", """
$MeshFormat
2.2 0 8
$EndMeshFormat
$Nodes
3
1 0 0 0
2 1 0 0
3 0 1 0
$EndNodes
$Elements
1
1 2 2 1 1 1 2 3
$EndElements
"""),
            Map.entry("p.msh", """
$MeshFormat
4.1 0 8
$EndMeshFormat
$Nodes
1 3 1 3
2 1 0 3
1
2
3
0 0 0
1 0 0
0 1 0
$EndNodes
$Elements
1 1 1 1
2 1 2 1
1 1 2 3
$EndElements
"""),
            Map.entry("q.node", "3 2 0 0\n0 0 0\n1 1 0\n2 0 1\n"),
            Map.entry("q.ele", "1 3 1\n0 0 1 2 7\n"),
            Map.entry("r.cellml", """
                    <model name="m" xmlns="http://www.cellml.org/cellml/1.0#" xmlns:cellml="http://www.cellml.org/cellml/1.0#">
                    <units name="mV"><unit units="volt" prefix="milli"/></units>
                    <units name="ms"><unit units="second" prefix="milli"/></units>
                    <component name="membrane"><variable name="V" units="mV" initial_value="-80"/><variable name="time" units="ms"/>
                    <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><eq/>
                    <apply><diff/><bvar><ci>time</ci></bvar><ci>V</ci></apply>
                    <apply><divide/><apply><minus/><cn cellml:units="mV">-80</cn><ci>V</ci></apply><cn cellml:units="ms">5</cn></apply>
                    </apply></math></component></model>
                    """));
}
