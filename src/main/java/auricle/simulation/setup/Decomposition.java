package auricle.simulation.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import auricle.casefile.Case;
import auricle.casefile.MeshSpec;
import auricle.casefile.MeshSpec.Source;
import auricle.casefile.NurbsSpec;
import auricle.comm.Communicator;
import auricle.comm.Packet;
import auricle.fem.Basis;
import auricle.fem.Spline;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.Vector3;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.generate.Box;
import auricle.monitor.RunLog;
import auricle.partition.BoxBlocks;
import auricle.partition.Part;
import auricle.partition.Partitioner;
import auricle.partition.Quality;
import auricle.partition.Refinement;
import auricle.partition.Regrouping;
import auricle.store.PartsHeader;
import auricle.store.PartsReader;
import auricle.store.PartsWriter;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * This rank's part of a mesh, and how the mesh was partitioned. Every method that takes a communicator is collective.
 *
 * @param partitioner the name of the partitioning method
 * @param mmPerUnit the unit in which the mesh's source was read
 * @param storedParts the number of parts in the partitioned mesh file that was read, or 0
 * @param basis the basis functions of the part's nodes
 */
public record Decomposition(Part part, String partitioner, double mmPerUnit, int storedParts, Basis basis) {
    private Decomposition(Part part, String partitioner, double mmPerUnit, int storedParts) {
        this(part, partitioner, mmPerUnit, storedParts, Basis.P1);
    }

    /** Loads and partitions a case's mesh, applies the case's fibre and sheet axes, and refines it. */
    static Decomposition of(Communicator comm, MeshSpec spec, IntPredicate isBathTag, RunLog log) {
        Decomposition source = ofSource(comm, spec, isBathTag, log);
        Mesh coarse = source.part.mesh();
        requireWithinLimits(spec, 0, comm.max(Refinement.elementCount(coarse, spec.refinements())));
        Mesh mesh = spec.fibres().isPresent() ? spec.withAxes(coarse) : withLinesAsFibres(comm, coarse);
        Part part = Refinement.refine(comm, source.part.withMesh(mesh), spec.refinements());
        return new Decomposition(
                part.inSpatialOrder(), source.partitioner, source.mmPerUnit, source.storedParts, source.basis);
    }

    /**
     * Writes a partitioned mesh with a part for each rank. The case's axes and refinement are not applied, so the same
     * case runs on this file or on its source.
     */
    public static Quality store(Communicator comm, MeshSpec spec, IntPredicate isBathTag, Path file, RunLog log) {
        Decomposition source = ofSource(comm, spec, isBathTag, log);
        if (!source.basis.isNodal()) {
            throw new BadInputException(
                    spec.location(), "a NURBS surface is partitioned as the run starts", "Run the case as it is.");
        }
        log.note(source.description(comm.size()));
        PartsWriter.write(comm, file, new PartsHeader(comm.size(), source.partitioner, source.mmPerUnit), source.part);
        return Quality.of(comm, source.part, isBathTag);
    }

    /** Returns a test for the tags that a case fills with bath. */
    public static IntPredicate bathTags(Case problem) {
        return new MaterialTable(problem)::isBath;
    }

    String description(int ranks) {
        if (ranks == 1) {
            return "Ranks: 1";
        }
        String method = switch (partitioner) {
            case "metis" -> "partitioned by METIS";
            case BoxBlocks.NAME -> "with a block of the box each";
            default -> "partitioned by the geometric stand-in, as METIS was not found (launch/tools fetches it)";
        };
        if (storedParts == 0) {
            return "Ranks: " + ranks + ", " + method;
        }
        boolean even = Math.max(ranks, storedParts) % Math.min(ranks, storedParts) == 0;
        return "Ranks: " + ranks + ", reading " + Numbers.counted(storedParts, "stored part") + " (" + partitioner + ")"
                + (even ? "" : ". Neither count divides the other, so the load is uneven");
    }

    private static Decomposition ofSource(Communicator comm, MeshSpec spec, IntPredicate isBathTag, RunLog log) {
        return switch (spec.source()) {
            case Source.GeneratedBox(Box box, Source.Cut cut)
            when cut == Source.Cut.BLOCKS -> {
                requireWithinLimits(
                        spec, (double) box.nodeCount() / comm.size(), (double) box.elementCount() / comm.size());
                yield new Decomposition(BoxBlocks.part(box, comm.rank(), comm.size()), BoxBlocks.NAME, 1, 0);
            }
            case Source.File file when MeshFiles.isPartitioned(file.path()) -> stored(comm, file, isBathTag, log);
            case NurbsSpec nurbs ->
                isogeometric(comm, nurbs.spline(spec.fibres().isEmpty()), isBathTag);
            default -> scattered(comm, spec, isBathTag, log);
        };
    }

    /** Partitions the graph that joins control points whose basis functions overlap. */
    private static Decomposition isogeometric(Communicator comm, Spline spline, IntPredicate isBathTag) {
        Packet.Writer packet = new Packet.Writer();
        if (comm.rank() == 0) {
            Partitioner partitioner = Partitioner.best();
            packet.ints(partitioner.owners(spline.surface().supports(), isBathTag, comm.size()))
                    .string(partitioner.name());
        }
        Packet.Reader cut = new Packet.Reader(comm.broadcast(packet.toBytes()));
        return new Decomposition(spline.part(cut.ints(), comm.rank()), cut.string(), 1, 0, spline);
    }

    /** Reads a partitioned mesh. A unit given in the case refers to the original file, before partitioning. */
    private static Decomposition stored(Communicator comm, Source.File file, IntPredicate isBathTag, RunLog log) {
        if (!file.options().tags().isUsual() || !file.options().fibres().isUsual()) {
            log.note("The tags and fibres are those that the mesh was partitioned with.");
        }
        PartsReader reader = new PartsReader(file.path());
        PartsHeader header = reader.header();
        Part part = Regrouping.fit(comm, header.parts(), reader::part, isBathTag);
        double unit = file.options().mmPerUnit().orElse(header.mmPerUnit());
        Mesh mesh = part.mesh().scaled(unit / header.mmPerUnit());
        return new Decomposition(part.withMesh(mesh), header.partitioner(), unit, header.parts());
    }

    /** Rank 0 loads and partitions the mesh, and releases it after scattering the parts. */
    private static Decomposition scattered(Communicator comm, MeshSpec spec, IntPredicate isBathTag, RunLog log) {
        double unit = 0;
        Part part;
        String name = "";
        if (comm.rank() == 0) {
            MeshData data = spec.source().load();
            data.notes().forEach(log::note);
            unit = data.mmPerUnit();
            Mesh mesh = data.mesh();
            Partitioner partitioner = Partitioner.best();
            name = partitioner.name();
            part = comm.size() == 1
                    ? Part.whole(mesh)
                    : Part.scatter(comm, mesh, partitioner.owners(mesh, isBathTag, comm.size()));
        } else {
            part = Part.scatter(comm, null, null);
        }
        return new Decomposition(part, new String(comm.broadcast(name.getBytes(UTF_8)), UTF_8), comm.max(unit), 0);
    }

    private static void requireWithinLimits(MeshSpec spec, double nodes, double elements) {
        if (nodes > Mesh.MAX_NODES || elements > Mesh.MAX_ELEMENTS) {
            throw new BadInputException(
                    spec.location(),
                    "a rank's part would be beyond the limit of " + Mesh.MAX_NODES + " nodes and " + Mesh.MAX_ELEMENTS
                            + " elements",
                    "Use more ranks, a wider spacing or a lower mesh.refine.");
        }
    }

    /**
     * Sets each line element's fibre to its tangent. Files often give lines a dummy direction, as in the bridges of a
     * bilayer model.
     */
    private static Mesh withLinesAsFibres(Communicator comm, Mesh mesh) {
        int[] lines = IntStream.range(0, mesh.elementCount())
                .filter(e -> mesh.cornerCount(e) == 2)
                .toArray();
        if (!comm.any(lines.length > 0)) {
            return mesh;
        }
        float[] fibres = mesh.hasFibres() ? mesh.fibres().clone() : new float[3 * mesh.elementCount()];
        for (int line : lines) {
            Vector3 tangent = mesh.point(mesh.node(line, 1)).minus(mesh.point(mesh.node(line, 0)));
            tangent.unit().store(fibres, line);
        }
        return mesh.withAxes(fibres, mesh.sheets());
    }
}
