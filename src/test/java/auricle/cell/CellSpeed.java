package auricle.cell;

import auricle.cell.cellml.CellFiles;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;

/** Prints the cost of a model's step at order 2, in rounds of 1,000 steps of 4,000 cells at held voltages. */
final class CellSpeed {
    private static final int CELLS = 4000;
    private static final int STEPS = 1000;
    private static final double DT = 0.02;

    private CellSpeed() {}

    /** Takes the model's name or file, the number of rounds, and the difference in voltage between neighbours. */
    public static void main(String[] args) {
        var thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        CellModel model = BuiltInCells.find(args[0]).orElseGet(() -> CellFiles.load(Path.of(args[0])));
        double span = model.peakVoltage() - model.restingVoltage();
        double[] v = new double[CELLS];
        double[] current = new double[CELLS];
        Arrays.setAll(v, i -> model.restingVoltage() + (i * Double.parseDouble(args[2])) % span);
        long start = System.nanoTime();
        var cells = new CellPopulation(model, CELLS, 2, DT);
        System.out.printf("compiled in %.2f s%n", (System.nanoTime() - start) / 1e9);
        for (int round = 0; round < Integer.parseInt(args[1]); round++) {
            long bytes = thread.getCurrentThreadAllocatedBytes();
            long cpu = thread.getCurrentThreadCpuTime();
            for (int n = 0; n < STEPS; n++) {
                cells.step(v, current);
            }
            double each = (double) (thread.getCurrentThreadCpuTime() - cpu) / STEPS / CELLS;
            long allocated = (thread.getCurrentThreadAllocatedBytes() - bytes) / STEPS;
            double elapsed = (System.nanoTime() - start) / 1e9;
            System.out.printf("%.2f s: %.1f ns a cell and step, %d bytes a step%n", elapsed, each, allocated);
        }
    }
}
