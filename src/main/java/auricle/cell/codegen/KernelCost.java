package auricle.cell.codegen;

import auricle.cell.expr.Expr;
import auricle.cell.model.ModelVariants;
import auricle.cell.ode.OdeStep;
import auricle.cell.ode.StepForm;
import java.util.HashSet;
import java.util.List;

/** Estimates the cost of a kernel without generating its code. */
public final class KernelCost {
    private KernelCost() {}

    /** Counts the function calls that the voltage's lookup table leaves in a first-order step. */
    public static long calls(ModelVariants variants, double dt) {
        OdeStep step = HoistedStep.of(variants, new StepForm(1, dt, false)).step();
        if (!LookupTable.tabulatedSubexpressions(step.results()).isEmpty()) {
            step = new StrengthReduction(step, true).step();
        }
        List<Expr> tabulated = LookupTable.tabulatedSubexpressions(step.results());
        return Expr.postOrder(step.results(), new HashSet<>(tabulated)).stream()
                .filter(node -> node.op().isCall())
                .count();
    }
}
