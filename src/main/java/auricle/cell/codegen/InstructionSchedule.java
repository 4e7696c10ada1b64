package auricle.cell.codegen;

import static java.util.Objects.requireNonNull;

import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Orders the operations of an {@link OdeStep}, and splits them into stages that the JIT can inline
 * whole.
 */
final class InstructionSchedule {
    /** The most Vector API calls in a stage. Past its node budget, C2 stops inlining and allocates every vector. */
    private static final int INLINING_BUDGET = 128;

    /** An instruction computes a node or stores a result. */
    sealed interface Instruction {
        List<Expr> inputs();
    }

    record Compute(Expr node) implements Instruction {
        @Override
        public List<Expr> inputs() {
            return node.args();
        }
    }

    record Store(Expr node, Address target) implements Instruction {
        @Override
        public List<Expr> inputs() {
            return List.of(node);
        }
    }

    private final Set<Expr> scheduled = new HashSet<>();
    private final Set<Expr> computed = new HashSet<>();
    private final Map<Address, Expr> pendingStores;

    /** The reads of each row's old value that are still to come. */
    private final Map<Address, Integer> pendingUses = new HashMap<>();

    private final List<List<Instruction>> stages = new ArrayList<>();
    private final Set<Expr> inRegisters = new HashSet<>();
    private int stageCost = INLINING_BUDGET;

    private InstructionSchedule(Map<Address, Expr> results, Collection<Expr> precomputed) {
        scheduled.addAll(precomputed);
        computed.addAll(precomputed);
        pendingStores = new LinkedHashMap<>(results);
    }

    /**
     * Schedules the results, which are given by their addresses. Each function call is a stage of its own. The precomputed
     * nodes are available from the start.
     */
    static List<List<Instruction>> of(Map<Address, Expr> results, Collection<Expr> precomputed) {
        return new InstructionSchedule(results, precomputed).build();
    }

    private List<List<Instruction>> build() {
        List<Expr> results = List.copyOf(pendingStores.values());
        List<Expr> nodes = Expr.postOrder(results, new HashSet<>(scheduled));
        countUses(results, 1);
        nodes.forEach(node -> countUses(node.args(), 1));
        for (List<Expr> calls : callsByDepth(nodes)) {
            calls.forEach(call -> compute(call.arg(0)));
            calls.forEach(this::compute);
        }
        results.forEach(this::compute);
        while (!pendingStores.isEmpty()) {
            if (!storeFinished()) {
                throw new IllegalStateException("rows of the step exchange their values");
            }
        }
        return stages;
    }

    /** Calls of equal depth are independent. Grouped together, they interrupt the arithmetic only once. */
    private static Collection<List<Expr>> callsByDepth(List<Expr> nodes) {
        Map<Expr, Integer> depths = new HashMap<>();
        Map<Integer, List<Expr>> calls = new TreeMap<>();
        for (Expr node : nodes) {
            int depth = node.args().stream()
                    .mapToInt(arg -> depths.getOrDefault(arg, 0))
                    .max()
                    .orElse(0);
            if (node.op().isCall()) {
                calls.computeIfAbsent(++depth, _ -> new ArrayList<>()).add(node);
            }
            depths.put(node, depth);
        }
        return calls.values();
    }

    private void compute(Expr root) {
        for (Expr node : Expr.postOrder(List.of(root), scheduled)) {
            if (!node.args().isEmpty()) {
                add(new Compute(node));
                if (!node.op().isCall()) {
                    storeFinished();
                }
            }
        }
    }

    /** A row is overwritten once its new value is known and nothing needs the old one. */
    private boolean storeFinished() {
        List<Address> finished = pendingStores.entrySet().stream()
                .filter(result -> computed.contains(result.getValue())
                        || result.getValue().args().isEmpty())
                .map(Map.Entry::getKey)
                .filter(target -> pendingUses.getOrDefault(target, 0) == 0)
                .toList();
        finished.forEach(target -> add(new Store(requireNonNull(pendingStores.remove(target)), target)));
        return !finished.isEmpty();
    }

    private void add(Instruction instruction) {
        boolean call = instruction instanceof Compute(Expr node) && node.op().isCall();
        if (call || stageCost >= INLINING_BUDGET) {
            stages.add(new ArrayList<>());
            inRegisters.clear();
            stageCost = call ? INLINING_BUDGET : 0;
        }
        stages.getLast().add(instruction);
        countUses(instruction.inputs(), -1);
        stageCost++;
        for (Expr input : instruction.inputs()) {
            stageCost += !input.isConstant() && inRegisters.add(input) ? 1 : 0;
        }
        if (instruction instanceof Compute(Expr node)) {
            computed.add(node);
            inRegisters.add(node);
            stageCost += node.op().isSelect() ? 1 : 0;
        }
    }

    private void countUses(List<Expr> inputs, int change) {
        inputs.stream()
                .filter(input -> input.op() == Op.ROW)
                .forEach(row -> pendingUses.merge(Address.row(row.index()), change, Integer::sum));
    }
}
