package auricle.cell;

import static auricle.cell.VectorMath.LANES;
import static java.util.Objects.requireNonNull;

import auricle.cell.Loop.Address;
import auricle.cell.Schedule.Compute;
import auricle.cell.Schedule.Task;
import auricle.cell.Schedule.Write;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A step compiled to vector passes: the table's lookup, then one pass for each stage of its {@link Schedule}. */
final class CompiledKernel implements Kernel {
    private final Pass[] passes;
    private final int workLength;

    private CompiledKernel(List<Pass> passes, int workLength) {
        this.passes = passes.toArray(Pass[]::new);
        this.workLength = workLength;
    }

    static CompiledKernel of(CellModel model, int order, double dt, boolean slopes) {
        Step step = Scheme.step(model, order, dt, slopes);
        List<VoltageTable> curves = new ArrayList<>();
        boolean tabulated = !VoltageTable.worthTabulating(step.results()).isEmpty();
        if (tabulated) {
            var economy = new Economy(step);
            step = economy.step();
            // A rectifier bends sharply where its force vanishes, so its intervals are half as long as the voltage's.
            double reach = (model.peakVoltage() - model.restingVoltage()) / 4;
            economy.curves().forEach(curve -> curves.add(new VoltageTable(List.of(curve), 1, -reach, reach)));
        }
        List<Expr> columns = VoltageTable.worthTabulating(step.results());
        var compiler = new Compiler(columns, Schedule.of(VectorMath.FUSES ? Fusion.of(step, columns) : step, columns));
        int width = VectorLookup.width(columns.size());
        List<Pass> passes = compiler.passes((node, from, to) -> node.op() == Op.CURVE
                ? new VectorCurve(curves.get(node.index()), from.offset(), to.offset())
                : tabulated ? VectorMath.quickPass(node.op(), from, to) : VectorMath.pass(node.op(), from, to));
        int scratch =
                curves.stream().mapToInt(VoltageTable::scratchLength).max().orElse(0);
        if (!columns.isEmpty()) {
            var table = new VoltageTable(columns, width, model.restingVoltage(), model.peakVoltage());
            passes.addFirst(new VectorLookup(table, columns.size()));
            scratch = Math.max(scratch, table.scratchLength());
        }
        return new CompiledKernel(passes, PAD + Math.max(compiler.slots, FIRST_FREE_SLOT + width) * BLOCK + scratch);
    }

    @Override
    public int workLength() {
        return workLength;
    }

    @Override
    public void advance(double[] shelf, int first, double[] work, int cells) {
        int padded = Math.ceilDiv(cells, LANES) * LANES;
        for (Pass pass : passes) {
            pass.run(shelf, work, PAD + first, PAD + first + padded);
        }
    }

    /** Makes the pass of a call. */
    private interface Calls {
        Pass pass(Expr node, Address from, Address to);
    }

    /** A value that outlives its stage waits in a slot, which is free again after its last reader. */
    private static final class Compiler {
        private final List<List<Task>> stages;
        private final Map<Expr, Integer> lastStage = new HashMap<>();
        private final Map<Expr, Address> waiting = new HashMap<>();
        private final BitSet taken = new BitSet();
        private int slots;

        Compiler(List<Expr> columns, List<List<Task>> stages) {
            this.stages = stages;
            for (int s = 0; s < stages.size(); s++) {
                for (Task task : stages.get(s)) {
                    for (Expr input : task.inputs()) {
                        lastStage.put(input, s);
                    }
                }
            }
            taken.set(0, FIRST_FREE_SLOT);
            columns.forEach(this::allot);
        }

        List<Pass> passes(Calls calls) {
            List<Pass> passes = new ArrayList<>();
            for (int s = 0; s < stages.size(); s++) {
                int stage = s;
                if (stages.get(s).getFirst() instanceof Compute(Expr node)
                        && node.op().isCall()) {
                    Address from = address(node.arg(0));
                    release(stage);
                    passes.add(calls.pass(node, from, allot(node)));
                } else {
                    passes.add(Loop.compile(loop -> arithmetic(loop, stage)));
                }
            }
            return passes;
        }

        private void arithmetic(Loop loop, int stage) {
            Map<Expr, Integer> values = new HashMap<>();
            List<Expr> kept = new ArrayList<>();
            for (Task task : stages.get(stage)) {
                int[] inputs = task.inputs().stream()
                        .mapToInt(input -> values.computeIfAbsent(
                                input,
                                _ -> input.isConstant() ? loop.constant(input.value()) : loop.load(address(input))))
                        .toArray();
                switch (task) {
                    case Write write -> loop.store(inputs[0], write.target());
                    case Compute(Expr node) -> {
                        values.put(node, loop.apply(node.op(), inputs));
                        if (requireNonNull(lastStage.get(node)) > stage) {
                            kept.add(node);
                        }
                    }
                }
            }
            release(stage);
            kept.forEach(node -> loop.store(requireNonNull(values.get(node)), allot(node)));
        }

        private Address address(Expr node) {
            return switch (node.op()) {
                case VOLTAGE -> Address.slot(VOLTAGE_SLOT);
                case ROW -> new Address(true, node.index());
                default -> requireNonNull(waiting.get(node));
            };
        }

        private Address allot(Expr node) {
            Address address = Address.slot(taken.nextClearBit(0));
            taken.set(address.row());
            slots = Math.max(slots, taken.length());
            waiting.put(node, address);
            return address;
        }

        private void release(int stage) {
            for (Task task : stages.get(stage)) {
                for (Expr input : task.inputs()) {
                    if (waiting.containsKey(input) && requireNonNull(lastStage.get(input)) == stage) {
                        taken.clear(requireNonNull(waiting.remove(input)).row());
                    }
                }
            }
        }
    }
}
