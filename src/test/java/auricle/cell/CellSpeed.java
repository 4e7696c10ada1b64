package auricle.cell;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import auricle.cell.cellml.CellFiles;
import auricle.cell.model.BuiltInCells;
import auricle.cell.model.CellModel;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.StepForm;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times a model and the baseline's ten Tusscher kernel in turn, on recorded voltages. For bench/cells. */
final class CellSpeed {
    private static final double DT = 0.05;
    private static final int STEPS_A_FRAME = 10;
    private static final List<String> BASELINE_STATES =
            List.of("Xr1 Xr2 Xs m h j d f f2 fCass s r R_prime Ca_i Ca_SR Ca_ss Na_i K_i".split(" ", -1));

    private CellSpeed() {}

    /** Takes the C library, the file of frames, the cells in a frame, the order, the model, and the precision. */
    @SuppressWarnings("restricted")
    public static void main(String[] args) throws Throwable {
        Arena arena = Arena.global();
        MethodHandle baseline = Linker.nativeLinker()
                .downcallHandle(
                        SymbolLookup.libraryLookup(Path.of(args[0]), arena).findOrThrow("tp06"),
                        FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_DOUBLE, ADDRESS, ADDRESS, ADDRESS, ADDRESS));
        DoubleBuffer frames =
                ByteBuffer.wrap(Files.readAllBytes(Path.of(args[1]))).asDoubleBuffer();
        int count = Integer.parseInt(args[2]);
        CellModel model = BuiltInCells.find(args[4]).orElseGet(() -> CellFiles.load(Path.of(args[4])));
        MemorySegment states = baselineStates(arena, count);
        MemorySegment voltages = arena.allocate(JAVA_DOUBLE, count);
        MemorySegment currents = arena.allocate(JAVA_DOUBLE, count);
        double[] v = new double[count];
        double[] current = new double[count];
        var thread = ManagementFactory.getThreadMXBean();
        long process = processTime();
        var cells = new CellPopulation(
                ModelVariants.of(model),
                new int[count],
                new StepForm(Integer.parseInt(args[3]), DT, false),
                new KernelChoice(args[5].equals("single"), 1, 0));
        long ours = 0;
        long theirs = 0;
        long warmUp = 0;
        long updates = (long) frames.remaining() * STEPS_A_FRAME;
        for (int round = 0; round < 2; round++) {
            ours = 0;
            for (frames.rewind(); frames.hasRemaining(); ) {
                frames.get(v);
                long start = thread.getCurrentThreadCpuTime();
                for (int n = 0; n < STEPS_A_FRAME; n++) {
                    cells.step(v, current);
                }
                ours += thread.getCurrentThreadCpuTime() - start;
                if (round == 1) {
                    voltages.copyFrom(MemorySegment.ofArray(v));
                    start = thread.getCurrentThreadCpuTime();
                    for (int n = 0; n < STEPS_A_FRAME; n++) {
                        baseline.invokeExact((long) count, DT, voltages, voltages, states, currents);
                    }
                    theirs += thread.getCurrentThreadCpuTime() - start;
                }
            }
            warmUp += round == 0 ? processTime() - process : -ours;
        }
        System.out.printf(
                "%s, order %s: %.1f ns a cell and step; C %.1f ns; ratio %.2f; warm-up %.2f s%n",
                model.name(),
                args[3],
                (double) ours / updates,
                (double) theirs / updates,
                (double) theirs / ours,
                warmUp / 1e9);
    }

    /** Of all threads, the JIT's among them. */
    private static long processTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static MemorySegment baselineStates(Arena arena, int count) {
        CellModel epi = BuiltInCells.find("ten-tusscher-2006-epi").orElseThrow();
        double[] states = new double[BASELINE_STATES.size() * count];
        Arrays.setAll(states, i -> epi.initialState(epi.stateNames().indexOf(BASELINE_STATES.get(i / count))));
        return arena.allocateFrom(JAVA_DOUBLE, states);
    }
}
