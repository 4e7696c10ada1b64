package auricle.cell.codegen;

import static java.util.Objects.requireNonNull;

import auricle.cell.codegen.LoopGenerator.Address;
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

/** Puts the operations of a {@link OdeStep} in order, and cuts them into stages that the JIT can inline whole. */
final class InstructionSchedule {
    /** Vector API calls in a stage. Past its budget of nodes, C2 stops inlining and every vector is allocated. */
    private static final int BUDGET = 72;

    /** Computes a node or, given a target, writes a result there. */
    sealed interface Task {
        List<Expr> inputs();
    }

    record Compute(Expr node) implements Task {
        @Override
        public List<Expr> inputs() {
            return node.args();
        }
    }

    record Write(Expr node, Address target) implements Task {
        @Override
        public List<Expr> inputs() {
            return List.of(node);
        }
    }

    private final Set<Expr> ordered = new HashSet<>();
    private final Set<Expr> done = new HashSet<>();
    private final Map<Address, Expr> unwritten = new LinkedHashMap<>();
    private final int[] readers;
    private final List<List<Task>> stages = new ArrayList<>();
    private final Set<Expr> inRegisters = new HashSet<>();
    private int spent = BUDGET;

    private InstructionSchedule(OdeStep step, Collection<Expr> given) {
        ordered.addAll(given);
        done.addAll(given);
        readers = new int[step.rows().size()];
        for (int row = 0; row < readers.length; row++) {
            Expr next = step.rows().get(row);
            if (next.op() != Op.ROW || next.index() != row) {
                unwritten.put(new Address(true, row), next);
            }
        }
        unwritten.put(Address.slot(Kernel.CURRENT_SLOT), step.current());
    }

    /** An exponential or a logarithm is a stage of its own. The given nodes are at hand from the start. */
    static List<List<Task>> of(OdeStep step, Collection<Expr> given) {
        return new InstructionSchedule(step, given).build();
    }

    private List<List<Task>> build() {
        List<Expr> results = List.copyOf(unwritten.values());
        List<Expr> nodes = Expr.inOrder(results, new HashSet<>(ordered));
        countReaders(results, 1);
        nodes.forEach(node -> countReaders(node.args(), 1));
        for (List<Expr> calls : callsByDepth(nodes)) {
            calls.forEach(call -> compute(call.arg(0)));
            calls.forEach(this::compute);
        }
        results.forEach(this::compute);
        while (!unwritten.isEmpty()) {
            if (!writeFinished()) {
                throw new IllegalStateException("rows of the step exchange their values");
            }
        }
        return stages;
    }

    /** Calls of one depth are independent. Taken together, they interrupt the arithmetic only once. */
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
        for (Expr node : Expr.inOrder(List.of(root), ordered)) {
            if (!node.args().isEmpty()) {
                add(new Compute(node));
                if (!node.op().isCall()) {
                    writeFinished();
                }
            }
        }
    }

    /** A row is overwritten once its new value is known and nothing needs the old one. */
    private boolean writeFinished() {
        List<Address> finished = unwritten.entrySet().stream()
                .filter(result -> done.contains(result.getValue())
                        || result.getValue().args().isEmpty())
                .map(Map.Entry::getKey)
                .filter(target -> !target.inShelf() || readers[target.row()] == 0)
                .toList();
        finished.forEach(target -> add(new Write(requireNonNull(unwritten.remove(target)), target)));
        return !finished.isEmpty();
    }

    private void add(Task task) {
        boolean call = task instanceof Compute(Expr node) && node.op().isCall();
        if (call || spent >= BUDGET) {
            stages.add(new ArrayList<>());
            inRegisters.clear();
            spent = call ? BUDGET : 0;
        }
        stages.getLast().add(task);
        countReaders(task.inputs(), -1);
        spent++;
        for (Expr input : task.inputs()) {
            spent += !input.isConstant() && inRegisters.add(input) ? 1 : 0;
        }
        if (task instanceof Compute(Expr node)) {
            done.add(node);
            inRegisters.add(node);
            spent += node.op().isChoice() ? 1 : 0;
        }
    }

    private void countReaders(List<Expr> inputs, int change) {
        inputs.stream().filter(input -> input.op() == Op.ROW).forEach(row -> readers[row.index()] += change);
    }
}
