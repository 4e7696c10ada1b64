package auricle.cell.codegen;

import static auricle.cell.codegen.VectorMath.LANES;
import static java.util.Objects.requireNonNull;

import auricle.cell.codegen.InstructionSchedule.Compute;
import auricle.cell.codegen.InstructionSchedule.Task;
import auricle.cell.codegen.InstructionSchedule.Write;
import auricle.cell.codegen.LoopGenerator.Address;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.ode.OdeScheme;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** A step compiled to vector passes: the table's lookup, then one pass for each stage of its {@link InstructionSchedule}. */
final class CompiledKernel implements Kernel {
    /** Passes in one generated method, which the JIT refuses if it is long. */
    private static final int LONGEST_SEQUENCE = 100;

    private final Pass[] sequences;
    private final int workLength;

    private CompiledKernel(List<Pass> passes, int workLength) {
        this.sequences = passes.stream()
                .gather(Gatherers.windowFixed(LONGEST_SEQUENCE))
                .map(LoopGenerator::sequence)
                .toArray(Pass[]::new);
        this.workLength = workLength;
    }

    static CompiledKernel of(CellModel model, int order, double dt, boolean slopes) {
        OdeStep step = OdeScheme.step(model, order, dt, slopes);
        List<LookupTable> curves = new ArrayList<>();
        boolean tabulated = !LookupTable.worthTabulating(step.results()).isEmpty();
        if (tabulated) {
            var economy = new StrengthReduction(step);
            step = economy.step();
            // A rectifier bends sharply where its force vanishes, so its intervals are half as long as the voltage's.
            double reach = (model.peakVoltage() - model.restingVoltage()) / 4;
            economy.curves().forEach(curve -> curves.add(new LookupTable(List.of(curve), LANES, -reach, reach)));
        }
        List<Expr> tabled = LookupTable.worthTabulating(step.results());
        List<TabulatedGate> gates = TabulatedGate.in(step, tabled);
        List<Expr> rows = new ArrayList<>(step.rows());
        gates.forEach(gate -> rows.set(gate.row(), new Expr(Op.ROW, List.of(), gate.row())));
        OdeStep rest = new OdeStep(rows, step.current());
        List<Expr> given =
                new ArrayList<>(gates.stream().map(TabulatedGate::next).toList());
        List<Expr> columns = Expr.inOrder(rest.results(), new HashSet<>(given)).stream()
                .filter(tabled::contains)
                .toList();
        given.addAll(columns);
        List<Expr> functions = Stream.concat(
                        gates.stream().flatMap(gate -> Stream.of(gate.gain(), gate.decay())), columns.stream())
                .toList();
        int firstSlot = VectorLookup.freeSlot(Math.max(functions.size(), 1));
        var compiler = new Compiler(
                firstSlot,
                gates,
                columns,
                InstructionSchedule.of(VectorMath.FUSES ? FmaContraction.of(rest, given) : rest, given));
        List<Pass> passes = compiler.passes((node, from, to) -> node.op() == Op.CURVE
                ? new VectorLookup(curves.get(node.index()), List.of(), from, to)
                : tabulated ? VectorMath.quickPass(node.op(), from, to) : VectorMath.pass(node.op(), from, to));
        int scratch = curves.stream().mapToInt(LookupTable::scratchLength).max().orElse(0);
        if (!functions.isEmpty()) {
            var table = new LookupTable(functions, LANES, model.restingVoltage(), model.peakVoltage());
            passes.addFirst(new VectorLookup(table, gates, Address.slot(VOLTAGE_SLOT), Address.slot(firstSlot)));
            scratch = Math.max(scratch, table.scratchLength());
        }
        return new CompiledKernel(passes, PAD + compiler.slots * BLOCK + scratch);
    }

    @Override
    public int workLength() {
        return workLength;
    }

    @Override
    public void advance(double[] shelf, int first, double[] work, int cells) {
        int padded = Math.ceilDiv(cells, LANES) * LANES;
        for (Pass pass : sequences) {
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
        private final Map<Expr, Address> advanced = new HashMap<>();
        private final BitSet taken = new BitSet();
        private int slots;

        Compiler(int firstSlot, List<TabulatedGate> gates, List<Expr> columns, List<List<Task>> stages) {
            gates.forEach(gate -> advanced.put(gate.next(), new Address(true, gate.row())));
            this.stages = stages;
            for (int s = 0; s < stages.size(); s++) {
                for (Task task : stages.get(s)) {
                    for (Expr input : task.inputs()) {
                        lastStage.put(input, s);
                    }
                }
            }
            taken.set(0, firstSlot);
            slots = firstSlot;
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
                    passes.add(LoopGenerator.compile(loop -> arithmetic(loop, stage)));
                }
            }
            return passes;
        }

        private void arithmetic(LoopGenerator loop, int stage) {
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
                default -> requireNonNull(waiting.getOrDefault(node, advanced.get(node)));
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
