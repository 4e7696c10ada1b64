package auricle.casefile;

import auricle.input.SourceLocation;
import auricle.mesh.Mesh;
import auricle.mesh.MeshData;
import auricle.mesh.format.MeshFiles;
import auricle.mesh.format.MeshOptions;
import auricle.mesh.generate.Box;
import auricle.mesh.generate.LeftAtrium;
import auricle.mesh.generate.Strip;
import auricle.mesh.generate.Ventricle;
import auricle.tissue.model.Discretisation;
import java.nio.file.Path;
import java.util.Optional;

/**
 * How a case gets its mesh.
 *
 * @param fibres a unit vector that replaces the mesh's own fibres, and with them its sheets
 * @param sheets a unit vector normal to {@code fibres}, and present only with them
 * @param refinements how many times every edge is halved
 * @param lenient whether the case's tags and axes need not match the mesh's, as in openCARP
 */
public record MeshSpec(
        Source source,
        Optional<double[]> fibres,
        Optional<double[]> sheets,
        int refinements,
        boolean lenient,
        SourceLocation location) {
    public interface Source {
        /** Reads or generates the whole mesh. */
        MeshData load();

        /** Estimates the node count without loading, from a generator's formula or a file's header or size. */
        long estimatedNodes();

        /** Returns where the ionic current is evaluated unless the case says otherwise. */
        default Discretisation.Currents defaultCurrents() {
            return Discretisation.Currents.NODES;
        }

        /** Tests whether the fibres come from an iterative solve, so that their last bits may differ between runs. */
        default boolean solvesForFibres() {
            return false;
        }

        /** Returns the key that sets the mesh's spacing, if it is generated with one. */
        default Optional<Spacing> spacingKey() {
            return Optional.empty();
        }

        /** The dotted key of a spacing, its value in mm, and the dimension of the elements that it sets. */
        record Spacing(String key, double value, int dimension) {}

        /** Whether a box is made on the ranks, or on one and then partitioned like a file. */
        enum Cut {
            BLOCKS,
            METIS
        }

        record File(Path path, MeshOptions options) implements Source {
            @Override
            public MeshData load() {
                return MeshFiles.load(path, options);
            }

            @Override
            public long estimatedNodes() {
                return MeshFiles.nodeCount(path);
            }
        }

        record GeneratedBox(Box box, Cut cut) implements Source {
            @Override
            public Optional<Spacing> spacingKey() {
                return Optional.of(new Spacing("mesh.box.spacing", box.spacing(), box.size().length));
            }

            @Override
            public MeshData load() {
                return MeshData.of(box.mesh());
            }

            @Override
            public long estimatedNodes() {
                return box.nodeCount();
            }
        }

        record GeneratedStrip(Strip strip) implements Source {
            @Override
            public MeshData load() {
                return MeshData.of(strip.mesh());
            }

            @Override
            public long estimatedNodes() {
                return strip.box().nodeCount();
            }
        }

        record GeneratedVentricle(Ventricle ventricle) implements Source {
            @Override
            public Optional<Spacing> spacingKey() {
                return Optional.of(new Spacing("mesh.ventricle.spacing", ventricle.spacing(), 3));
            }

            @Override
            public MeshData load() {
                return MeshData.of(ventricle.mesh());
            }

            @Override
            public long estimatedNodes() {
                return ventricle.nodeCount();
            }
        }

        record GeneratedAtrium(LeftAtrium atrium) implements Source {
            @Override
            public Optional<Spacing> spacingKey() {
                return Optional.of(new Spacing("mesh.atrium.spacing", atrium.spacing(), 2));
            }

            @Override
            public MeshData load() {
                return MeshData.of(atrium.mesh());
            }

            @Override
            public long estimatedNodes() {
                return atrium.nodeCount();
            }
        }
    }

    /** Returns the specification of a mesh file with default options. */
    public static MeshSpec of(Path file) {
        return new MeshSpec(
                new Source.File(file, MeshOptions.DEFAULT),
                Optional.empty(),
                Optional.empty(),
                0,
                false,
                SourceLocation.of(file));
    }

    /** Applies the case's fibre and sheet axes to a mesh, or to a part of one. */
    public Mesh withAxes(Mesh mesh) {
        return fibres.map(fibre -> mesh.withAxes(
                        repeated(fibre, mesh.elementCount()),
                        sheets.map(sheet -> repeated(sheet, mesh.elementCount()))
                                .orElse(new float[0])))
                .orElse(mesh);
    }

    /** Estimates the node count without loading. A refinement is taken to give four times as many, as on a surface. */
    public long estimatedNodes() {
        return (long) ((double) source.estimatedNodes() * Math.pow(4, refinements));
    }

    private static float[] repeated(double[] vector, int count) {
        float[] vectors = new float[3 * count];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = (float) vector[i % 3];
        }
        return vectors;
    }
}
