package auricle.cell.codegen;

import static auricle.cell.codegen.VectorMath.LANES;
import static java.util.Objects.requireNonNull;

import auricle.cell.codegen.InstructionSchedule.Compute;
import auricle.cell.codegen.InstructionSchedule.Instruction;
import auricle.cell.codegen.InstructionSchedule.Store;
import auricle.cell.codegen.LoopGenerator.Address;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/**
 * A step compiled to SIMD passes: the table lookup, then one pass for each stage of its {@link InstructionSchedule}.
 */
final class CompiledKernel implements Kernel {
    /** The JIT refuses to compile a generated method that is too long. */
    private static final int MAX_PASSES_PER_METHOD = 100;

    private final Pass[] sequences;
    private final int workLength;
    private final List<Expr> invariants;

    private CompiledKernel(List<Pass> passes, int workLength, List<Expr> invariants) {
        this.sequences = passes.stream()
                .gather(Gatherers.windowFixed(MAX_PASSES_PER_METHOD))
                .map(LoopGenerator::sequence)
                .toArray(Pass[]::new);
        this.workLength = workLength;
        this.invariants = invariants;
    }

    /** The model sets the voltage range of the lookup tables. */
    static CompiledKernel of(HoistedStep hoisted, CellModel model) {
        OdeStep step = hoisted.step();
        List<LookupTable> forceTables = new ArrayList<>();
        boolean tabulated = !LookupTable.tabulatedSubexpressions(step.results()).isEmpty();
        if (tabulated) {
            var reduction = new StrengthReduction(step);
            step = reduction.step();
            // A rectifier bends sharply near its reversal potential, so its table has intervals of half the length.
            double range = (model.peakVoltage() - model.restingVoltage()) / 4;
            reduction
                    .drivingForceFunctions()
                    .forEach(f -> forceTables.add(new LookupTable(List.of(f), LANES, -range, range)));
        }
        List<Expr> tabulatedNodes = LookupTable.tabulatedSubexpressions(step.results());
        List<TabulatedGate> gates = TabulatedGate.in(step, tabulatedNodes);
        List<Expr> rows = new ArrayList<>(step.rows());
        gates.forEach(gate -> rows.set(gate.row(), new Expr(Op.ROW, List.of(), gate.row())));
        OdeStep remainder = new OdeStep(rows, step.current());
        List<Expr> precomputed =
                new ArrayList<>(gates.stream().map(TabulatedGate::next).toList());
        List<Expr> columns = Expr.postOrder(remainder.results(), new HashSet<>(precomputed)).stream()
                .filter(tabulatedNodes::contains)
                .toList();
        precomputed.addAll(columns);
        List<Expr> functions = Stream.concat(
                        gates.stream().flatMap(gate -> Stream.of(gate.gain(), gate.decay())), columns.stream())
                .toList();
        int firstSlot = VectorLookup.freeSlot(Math.max(functions.size(), 1));
        var compiler = new StageCompiler(
                firstSlot,
                gates,
                columns,
                InstructionSchedule.of(
                        VectorMath.HAS_FMA ? FmaContraction.of(remainder, precomputed) : remainder, precomputed));
        List<Pass> passes = compiler.passes((node, from, to) -> node.op() == Op.LOOKUP
                ? new VectorLookup(forceTables.get(node.index()), List.of(), from, to)
                : tabulated ? VectorMath.fastPass(node.op(), from, to) : VectorMath.pass(node.op(), from, to));
        int scratch =
                forceTables.stream().mapToInt(LookupTable::scratchLength).max().orElse(0);
        if (!functions.isEmpty()) {
            var table = new LookupTable(functions, LANES, model.restingVoltage(), model.peakVoltage());
            passes.addFirst(new VectorLookup(table, gates, Address.slot(VOLTAGE_SLOT), Address.slot(firstSlot)));
            scratch = Math.max(scratch, table.scratchLength());
        }
        return new CompiledKernel(passes, PAD + compiler.slots * BLOCK + scratch, hoisted.invariants());
    }

    @Override
    public List<Expr> invariants() {
        return invariants;
    }

    @Override
    public int workLength() {
        return workLength;
    }

    @Override
    public void advance(double[] tile, int first, double[] work, int cells) {
        int padded = Math.ceilDiv(cells, LANES) * LANES;
        for (Pass pass : sequences) {
            pass.run(tile, work, PAD + first, PAD + first + padded);
        }
    }

    /** Makes the pass that computes a function call. */
    private interface CallCompiler {
        Pass pass(Expr node, Address from, Address to);
    }

    /** Compiles the stages. A value that outlives its stage is spilled to a slot, which is freed after its last use. */
    private static final class StageCompiler {
        private final List<List<Instruction>> stages;
        private final Map<Expr, Integer> lastUse = new HashMap<>();
        private final Map<Expr, Address> spilled = new HashMap<>();
        private final Map<Expr, Address> gateRows = new HashMap<>();
        private final BitSet usedSlots = new BitSet();
        private int slots;

        StageCompiler(int firstSlot, List<TabulatedGate> gates, List<Expr> columns, List<List<Instruction>> stages) {
            gates.forEach(gate -> gateRows.put(gate.next(), new Address(true, gate.row())));
            this.stages = stages;
            for (int s = 0; s < stages.size(); s++) {
                for (Instruction instruction : stages.get(s)) {
                    for (Expr input : instruction.inputs()) {
                        lastUse.put(input, s);
                    }
                }
            }
            usedSlots.set(0, firstSlot);
            slots = firstSlot;
            columns.forEach(this::allocateSlot);
        }

        List<Pass> passes(CallCompiler calls) {
            List<Pass> passes = new ArrayList<>();
            for (int s = 0; s < stages.size(); s++) {
                int stage = s;
                if (stages.get(s).getFirst() instanceof Compute(Expr node)
                        && node.op().isCall()) {
                    Address from = address(node.arg(0));
                    freeDeadSlots(stage);
                    passes.add(calls.pass(node, from, allocateSlot(node)));
                } else {
                    passes.add(LoopGenerator.compile(loop -> arithmetic(loop, stage)));
                }
            }
            return passes;
        }

        private void arithmetic(LoopGenerator loop, int stage) {
            Map<Expr, Integer> values = new HashMap<>();
            List<Expr> liveOut = new ArrayList<>();
            for (Instruction instruction : stages.get(stage)) {
                int[] inputs = instruction.inputs().stream()
                        .mapToInt(input -> values.computeIfAbsent(
                                input,
                                _ -> input.isConstant() ? loop.constant(input.value()) : loop.load(address(input))))
                        .toArray();
                switch (instruction) {
                    case Store store -> loop.store(inputs[0], store.target());
                    case Compute(Expr node) -> {
                        values.put(node, loop.apply(node.op(), inputs));
                        if (requireNonNull(lastUse.get(node)) > stage) {
                            liveOut.add(node);
                        }
                    }
                }
            }
            freeDeadSlots(stage);
            liveOut.forEach(node -> loop.store(requireNonNull(values.get(node)), allocateSlot(node)));
        }

        private Address address(Expr node) {
            return switch (node.op()) {
                case VOLTAGE -> Address.slot(VOLTAGE_SLOT);
                case ROW -> new Address(true, node.index());
                default -> requireNonNull(spilled.getOrDefault(node, gateRows.get(node)));
            };
        }

        private Address allocateSlot(Expr node) {
            Address address = Address.slot(usedSlots.nextClearBit(0));
            usedSlots.set(address.row());
            slots = Math.max(slots, usedSlots.length());
            spilled.put(node, address);
            return address;
        }

        private void freeDeadSlots(int stage) {
            for (Instruction instruction : stages.get(stage)) {
                for (Expr input : instruction.inputs()) {
                    if (spilled.containsKey(input) && requireNonNull(lastUse.get(input)) == stage) {
                        usedSlots.clear(requireNonNull(spilled.remove(input)).row());
                    }
                }
            }
        }
    }
}
