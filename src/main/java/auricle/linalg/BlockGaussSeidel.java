package auricle.linalg;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Preconditions a block system by forward substitution: z_k = inverse_k (r_k - coupling_k z_(k-1)). */
public final class BlockGaussSeidel implements LinearOperator {
    /**
     * One unknown field. The blocks follow each other in a vector, each {@linkplain Vectors#padded padded}.
     *
     * @param coupling the matrix block left of the diagonal one
     */
    public record Block(
            int size, ApproximateInverse inverse, @Nullable FloatOperator coupling) {}

    private final Block[] blocks;
    private final float[][] residuals;
    private final float[][] corrections;

    public BlockGaussSeidel(List<Block> blocks) {
        this.blocks = blocks.toArray(Block[]::new);
        residuals = blocks.stream().map(block -> Vectors.floats(block.size())).toArray(float[][]::new);
        corrections = blocks.stream().map(block -> Vectors.floats(block.size())).toArray(float[][]::new);
    }

    @Override
    public void apply(double[] r, double[] z) {
        for (int k = 0, offset = 0; k < blocks.length; offset += residuals[k++].length) {
            Vectors.narrow(r, offset, residuals[k]);
            FloatOperator coupling = blocks[k].coupling();
            if (coupling != null) {
                coupling.multiply(-1, corrections[k - 1], 1, residuals[k], residuals[k]);
            }
            blocks[k].inverse().apply(residuals[k], corrections[k]);
            Vectors.widen(corrections[k], z, offset);
        }
    }
}
