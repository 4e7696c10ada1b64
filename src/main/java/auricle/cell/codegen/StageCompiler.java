package auricle.cell.codegen;

import static java.util.Objects.requireNonNull;

import auricle.cell.codegen.InstructionSchedule.Compute;
import auricle.cell.codegen.InstructionSchedule.Instruction;
import auricle.cell.codegen.InstructionSchedule.Store;
import auricle.cell.expr.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Compiles the stages of an {@link InstructionSchedule} to passes. A value that outlives its stage is spilled to a
 * slot, which is freed after its last use. Code is generated last, because it needs the length of a record.
 */
final class StageCompiler {
    private final FunctionCalls calls;
    private final Map<Expr, Integer> lastUse = new HashMap<>();
    private final Map<Expr, Integer> spilled;

    /** A result that has been stored is read from there, and needs no spill. */
    private final Map<Expr, Integer> stored = new HashMap<>();

    private final BitSet usedSlots = new BitSet();
    private final List<IntFunction<Pass>> planned = new ArrayList<>();
    private int slots;

    /**
     * Plans the passes.
     *
     * @param results the value that each of these slots is to get
     * @param precomputed the slots of the nodes that are available at the start, which lie from the free slot on
     */
    StageCompiler(Map<Integer, Expr> results, Map<Expr, Integer> precomputed, int freeSlot, FunctionCalls calls) {
        this.calls = calls;
        List<List<Instruction>> stages = InstructionSchedule.of(
                VectorMath.HAS_FMA ? FmaContraction.of(results, precomputed.keySet()) : results, precomputed.keySet());
        for (int s = 0; s < stages.size(); s++) {
            for (Instruction instruction : stages.get(s)) {
                for (Expr input : instruction.inputs()) {
                    lastUse.put(input, s);
                }
            }
        }
        spilled = new HashMap<>(precomputed);
        usedSlots.set(0, freeSlot);
        precomputed.values().forEach(usedSlots::set);
        slots = usedSlots.length();
        for (int s = 0; s < stages.size(); s++) {
            plan(stages.get(s), s);
        }
    }

    /** Returns the slots that a record needs. */
    int slots() {
        return slots;
    }

    /** Generates the passes for records of this many slots. */
    List<Pass> passes(int recordSlots) {
        return planned.stream().map(pass -> pass.apply(recordSlots)).toList();
    }

    private void plan(List<Instruction> stage, int number) {
        Map<Expr, Integer> loads = new HashMap<>();
        Set<Expr> computed = new LinkedHashSet<>();
        for (Instruction instruction : stage) {
            instruction.inputs().stream()
                    .filter(input -> !input.isConstant() && !computed.contains(input))
                    .forEach(input -> loads.computeIfAbsent(input, this::slotOf));
            switch (instruction) {
                case Compute(Expr node) -> computed.add(node);
                case Store(Expr node, int slot) -> stored.put(node, slot);
            }
        }
        for (Expr input : loads.keySet()) {
            if (spilled.containsKey(input) && requireNonNull(lastUse.get(input)) == number) {
                usedSlots.clear(requireNonNull(spilled.remove(input)));
            }
        }
        Map<Expr, Integer> spills = new LinkedHashMap<>();
        computed.stream()
                .filter(node -> requireNonNull(lastUse.get(node)) > number && !stored.containsKey(node))
                .forEach(node -> spills.put(node, allocateSlot(node)));
        if (stage.getFirst() instanceof Compute(Expr node) && node.op().isCall()) {
            int source = requireNonNull(loads.get(node.arg(0)));
            int target = requireNonNull(spills.get(node));
            planned.add(length -> calls.pass(node, source, target, length));
        } else {
            planned.add(
                    length -> LoopGenerator.compile(calls.type(), length, loop -> emit(loop, stage, loads, spills)));
        }
    }

    private static void emit(
            LoopGenerator loop, List<Instruction> stage, Map<Expr, Integer> loads, Map<Expr, Integer> spills) {
        Map<Expr, Integer> values = new HashMap<>();
        for (Instruction instruction : stage) {
            int[] inputs = instruction.inputs().stream()
                    .mapToInt(input -> values.computeIfAbsent(
                            input,
                            _ -> input.isConstant()
                                    ? loop.constant(input.value())
                                    : loop.load(requireNonNull(loads.get(input)))))
                    .toArray();
            switch (instruction) {
                case Store store -> loop.store(inputs[0], store.slot());
                case Compute(Expr node) -> values.put(node, loop.apply(node.op(), inputs));
            }
        }
        spills.forEach((node, slot) -> loop.store(requireNonNull(values.get(node)), slot));
    }

    private int slotOf(Expr node) {
        return switch (node.op()) {
            case VOLTAGE -> Kernel.VOLTAGE_SLOT;
            case STEPS -> Kernel.STEPS_SLOT;
            case INPUT -> Kernel.FIRST_INPUT_SLOT + node.index();
            case ROW -> Kernel.FIRST_ROW_SLOT + node.index();
            default -> requireNonNull(spilled.getOrDefault(node, stored.get(node)));
        };
    }

    private int allocateSlot(Expr node) {
        int slot = usedSlots.nextClearBit(0);
        usedSlots.set(slot);
        slots = Math.max(slots, usedSlots.length());
        spilled.put(node, slot);
        return slot;
    }
}
