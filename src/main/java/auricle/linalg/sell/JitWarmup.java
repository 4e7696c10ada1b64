package auricle.linalg.sell;

import auricle.linalg.Csr;
import auricle.linalg.CsrBuilder;
import auricle.linalg.FloatVectors;
import auricle.linalg.Vectors;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs each inner loop on small arrays until the JIT has optimised it, on a thread of its own while a run is set up.
 * Otherwise every rank waits for the compiler in its first steps, and each loop is compiled three times over.
 */
public final class JitWarmup {
    private static final int ROWS = 256;

    /**
     * Each loop is called this often, which exceeds the compile threshold that {@code launch/compiler-commands} sets.
     */
    private static final int CALLS = 400;

    private static final CompletableFuture<Void> DONE = new CompletableFuture<>();
    private static final AtomicBoolean BEGUN = new AtomicBoolean();

    private JitWarmup() {}

    /** Starts the warm-up thread, unless it has been started already. */
    public static void begin() {
        if (!BEGUN.getAndSet(true)) {
            Thread.ofPlatform().daemon().name("jit-warmup").start(() -> {
                try {
                    run();
                } finally {
                    DONE.complete(null);
                }
            });
        }
    }

    public static void await() {
        begin();
        DONE.join();
    }

    private static void run() {
        Csr band = band();
        SlicedMatrix doubleMatrix = new SlicedMatrix(band, ROWS);
        SlicedFloatMatrix floatMatrix = new SlicedFloatMatrix(band, ROWS);
        int slices = ROWS / SlicedFloatMatrix.LANES;
        double[][] x = new double[4][ROWS];
        float[][] y = {new float[ROWS]};
        float[] z = new float[ROWS];
        for (int call = 0; call < CALLS; call++) {
            doubleMatrix.multiply(1, x[0], 0, 1, x[1], x[1], 0);
            floatMatrix.multiply(1, y[0], 1, z, z);
            floatMatrix.sweep(0, slices, call % 2 == 0, z, z, y[0]);
            FloatVectors.difference(x[0], x[1], y);
            FloatVectors.axpby(FloatVectors.dot(y, y), y, 1, y);
            FloatVectors.addTo(Vectors.dot(x[0], x[1]), y, x[0]);
            Vectors.axpby(1, x[0], 1, x[1]);
            Vectors.combine(x[0], x);
            Vectors.subtractProduct(z, z, z, z, 0, ROWS);
        }
    }

    /**
     * Returns a matrix whose slices have every number of slots from none up, so that the compiled loops leave out no
     * branch.
     */
    private static Csr band() {
        CsrBuilder band = new CsrBuilder(ROWS, 0);
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < row / SlicedFloatMatrix.LANES % 16; column++) {
                band.add(column, 1);
            }
            band.endRow();
        }
        return band.build();
    }
}
