package auricle.linalg.krylov;

import auricle.linalg.BlockInverse;
import auricle.linalg.Preconditioner;
import auricle.linalg.Vectors;
import auricle.linalg.sell.FloatOperator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Preconditions a block tridiagonal system by forward substitution: z_k = inverse_k (v_k - lower_k z_(k-1)). */
public final class BlockGaussSeidel implements Preconditioner {
    /** The off-diagonal blocks to the left of and above a diagonal block. They may omit trailing rows and columns. */
    public record Coupling(FloatOperator lower, FloatOperator upper) {}

    /** The diagonal block of one field, and its coupling to the previous field. */
    public record Block(
            int size, BlockInverse inverse, @Nullable Coupling coupling) {}

    private final Block[] blocks;
    private final float[][] reduced;

    public BlockGaussSeidel(List<Block> blocks) {
        this.blocks = blocks.toArray(Block[]::new);
        reduced = blocks.stream()
                .map(block -> Vectors.floats(block.coupling() == null ? 0 : block.size()))
                .toArray(float[][]::new);
    }

    public int[] sizes() {
        return Arrays.stream(blocks).mapToInt(Block::size).toArray();
    }

    @Override
    public void apply(float[][] v, float[][] z, float[][] residual) {
        for (int k = 0; k < blocks.length; k++) {
            Coupling coupling = blocks[k].coupling();
            float[] b = v[k];
            if (coupling != null) {
                b = reduced[k];
                int coupled = coupling.lower().paddedRows();
                System.arraycopy(v[k], coupled, b, coupled, b.length - coupled);
                coupling.lower().multiply(-1, z[k - 1], 1, v[k], b);
            }
            blocks[k].inverse().apply(b, z[k], residual[k]);
            if (coupling != null) {
                coupling.upper().multiply(-1, z[k], 1, residual[k - 1], residual[k - 1]);
            }
        }
    }
}
