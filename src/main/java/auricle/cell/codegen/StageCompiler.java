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

/**
 * Compiles the stages of an {@link InstructionSchedule} to passes. A value that outlives its stage is spilled to a
 * slot, which is freed after its last use.
 */
final class StageCompiler {
    private final FunctionCalls calls;
    private final Map<Expr, Integer> lastUse = new HashMap<>();
    private final Map<Expr, Address> spilled;

    /** A result that has been stored is read from there, and needs no spill. */
    private final Map<Expr, Address> stored = new HashMap<>();

    private final BitSet usedSlots = new BitSet();
    private final List<Pass> passes = new ArrayList<>();
    private int slots;

    /**
     * Compiles the passes.
     *
     * @param results the value that each of these addresses is to get
     * @param precomputed the slots of the nodes that are available at the start, which lie from the free slot on
     */
    StageCompiler(Map<Address, Expr> results, Map<Expr, Address> precomputed, int freeSlot, FunctionCalls calls) {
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
        precomputed.values().forEach(slot -> usedSlots.set(slot.index()));
        slots = usedSlots.length();
        for (int s = 0; s < stages.size(); s++) {
            compile(stages.get(s), s);
        }
    }

    /** Returns the slots that the work array needs. */
    int slots() {
        return slots;
    }

    List<Pass> passes() {
        return passes;
    }

    private void compile(List<Instruction> stage, int number) {
        Map<Expr, Address> loads = new HashMap<>();
        Set<Expr> computed = new LinkedHashSet<>();
        for (Instruction instruction : stage) {
            instruction.inputs().stream()
                    .filter(input -> !input.isConstant() && !computed.contains(input))
                    .forEach(input -> loads.computeIfAbsent(input, this::address));
            switch (instruction) {
                case Compute(Expr node) -> computed.add(node);
                case Store(Expr node, Address target) -> stored.put(node, target);
            }
        }
        for (Expr input : loads.keySet()) {
            if (spilled.containsKey(input) && requireNonNull(lastUse.get(input)) == number) {
                usedSlots.clear(requireNonNull(spilled.remove(input)).index());
            }
        }
        Map<Expr, Address> spills = new LinkedHashMap<>();
        computed.stream()
                .filter(node -> requireNonNull(lastUse.get(node)) > number && !stored.containsKey(node))
                .forEach(node -> spills.put(node, allocateSlot(node)));
        if (stage.getFirst() instanceof Compute(Expr node) && node.op().isCall()) {
            passes.add(calls.pass(node, requireNonNull(loads.get(node.arg(0))), requireNonNull(spills.get(node))));
        } else {
            passes.add(PassGenerator.compile(calls.type(), pass -> emit(pass, stage, loads, spills)));
        }
    }

    private static void emit(
            PassGenerator pass, List<Instruction> stage, Map<Expr, Address> loads, Map<Expr, Address> spills) {
        Map<Expr, Integer> values = new HashMap<>();
        for (Instruction instruction : stage) {
            int[] inputs = instruction.inputs().stream()
                    .mapToInt(input -> values.computeIfAbsent(
                            input,
                            _ -> input.isConstant()
                                    ? pass.constant(input.value())
                                    : pass.load(requireNonNull(loads.get(input)))))
                    .toArray();
            switch (instruction) {
                case Store store -> pass.store(inputs[0], store.target());
                case Compute(Expr node) -> values.put(node, pass.apply(node.op(), inputs));
            }
        }
        spills.forEach((node, slot) -> pass.store(requireNonNull(values.get(node)), slot));
    }

    private Address address(Expr node) {
        return switch (node.op()) {
            case VOLTAGE -> Address.slot(Kernel.VOLTAGE_SLOT);
            case STEPS -> Address.slot(Kernel.STEPS_SLOT);
            case INPUT -> Address.slot(Kernel.FIRST_INPUT_SLOT + node.index());
            case ROW -> Address.row(node.index());
            default -> requireNonNull(spilled.getOrDefault(node, stored.get(node)));
        };
    }

    private Address allocateSlot(Expr node) {
        Address slot = Address.slot(usedSlots.nextClearBit(0));
        usedSlots.set(slot.index());
        slots = Math.max(slots, usedSlots.length());
        spilled.put(node, slot);
        return slot;
    }
}
