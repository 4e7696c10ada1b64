package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.expr.ExprGraph;
import auricle.cell.expr.Op;
import auricle.cell.model.CellModel;
import auricle.cell.ode.Multirate;
import auricle.cell.ode.OdeStep;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Gatherers;

/**
 * A step compiled to SIMD passes. A prelude finds each cell's number of steps and its interval of the lookup table. The
 * lookup follows, and then one pass for each stage of the step's {@link InstructionSchedule}.
 */
final class CompiledKernel implements Kernel {
    /** The JIT refuses to compile a generated method that is too long. */
    private static final int MAX_PASSES_PER_METHOD = 100;

    private final Pass[] sequences;
    private final Layout layout;

    private CompiledKernel(List<Pass> passes, Layout layout) {
        this.sequences = passes.stream()
                .gather(Gatherers.windowFixed(MAX_PASSES_PER_METHOD))
                .map(window -> PassGenerator.sequence(layout.type(), window))
                .toArray(Pass[]::new);
        this.layout = layout;
    }

    /** The model sets the voltage range of the lookup tables. */
    static CompiledKernel of(HoistedStep hoisted, CellModel model, FloatFormat type) {
        OdeStep step = hoisted.step();
        List<LookupTable> forceTables = new ArrayList<>();
        boolean tabulated = !LookupTable.tabulatedSubexpressions(step.results()).isEmpty();
        if (tabulated) {
            // In single precision, several exponentials cost less than a lookup of one column.
            var reduction = new StrengthReduction(step, type == FloatFormat.DOUBLE);
            step = reduction.step();
            // A rectifier bends sharply near its reversal potential, so its table has intervals of half the length.
            double range = (model.peakVoltage() - model.restingVoltage()) / 4;
            reduction
                    .drivingForceFunctions()
                    .forEach(f -> forceTables.add(new LookupTable(List.of(f), type, -range, range, 0)));
        }
        Optional<Expr> steps = hoisted.derived().steps();
        Map<Address, Expr> prelude = new LinkedHashMap<>();
        steps.ifPresent(count -> prelude.put(Address.slot(STEPS_SLOT), count));
        List<Expr> columns = LookupTable.tabulatedSubexpressions(step.results());
        Map<Expr, Address> columnSlots = new HashMap<>();
        TableLookup lookup = null;
        if (!columns.isEmpty()) {
            int maxSteps = steps.isPresent() ? Multirate.MAX_INTERVAL : 0;
            var table = new LookupTable(columns, type, model.restingVoltage(), model.peakVoltage(), maxSteps);
            lookup = new TableLookup(table, type, FIRST_FREE_SLOT);
            prelude.putAll(lookup.locate(new ExprGraph(), steps));
            for (Expr column : columns) {
                columnSlots.put(column, lookup.slot(columnSlots.size()));
            }
        }
        var calls = new FunctionCalls(type, tabulated, forceTables);
        var before = new StageCompiler(prelude, Map.of(), lookup == null ? FIRST_FREE_SLOT : lookup.endSlot(), calls);
        var after = new StageCompiler(results(step), columnSlots, FIRST_FREE_SLOT, calls);
        int slots = Math.max(before.slots(), after.slots());
        List<Pass> passes = new ArrayList<>(before.passes());
        passes.addAll(lookup == null ? List.of() : lookup.passes());
        passes.addAll(after.passes());
        return new CompiledKernel(passes, hoisted.layout(type, type.lanes(), slots));
    }

    private static Map<Address, Expr> results(OdeStep step) {
        Map<Address, Expr> results = new LinkedHashMap<>();
        for (int row = 0; row < step.rows().size(); row++) {
            Expr next = step.rows().get(row);
            if (next.op() != Op.ROW || next.index() != row) {
                results.put(Address.row(row), next);
            }
        }
        results.put(Address.slot(CURRENT_SLOT), step.current());
        return results;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public void advance(Batch batch) {
        for (Pass sequence : sequences) {
            sequence.run(batch);
        }
    }
}
