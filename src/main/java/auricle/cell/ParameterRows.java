package auricle.cell;

import auricle.cell.expr.Evaluator;
import auricle.cell.expr.Expr;
import auricle.cell.expr.Op;
import auricle.cell.model.ModelVariants;
import java.util.List;

/** Holds each cell's row parameters, and computes from them the invariants that the kernel reads. */
final class ParameterRows {
    private final ModelVariants variants;
    private final List<String> names;

    /** The values are indexed by parameter and cell. A parameter that is compiled in has none. */
    private final double[][] values;

    private final int[] rowParameters;
    private final Evaluator evaluator;
    private final double[] work;

    ParameterRows(ModelVariants variants, List<Expr> invariants, int count) {
        this.variants = variants;
        this.names = List.copyOf(variants.first().parameters().keySet());
        this.rowParameters =
                variants.rowParameters().stream().mapToInt(names::indexOf).toArray();
        this.values = new double[names.size()][0];
        for (int parameter : rowParameters) {
            values[parameter] = new double[count];
        }
        this.evaluator = new Evaluator(invariants);
        this.work = new double[evaluator.size()];
    }

    int indexOf(String name) {
        int parameter = names.indexOf(name);
        if (parameter < 0) {
            throw new IllegalArgumentException(variants.first() + " has no parameter " + name);
        }
        return parameter;
    }

    double get(int parameter, int cell) {
        return values[parameter].length == 0 ? variants.first().parameter(parameter) : values[parameter][cell];
    }

    void set(String name, int cell, double value) {
        double[] row = values[indexOf(name)];
        if (row.length == 0) {
            throw new IllegalArgumentException(name + " is compiled in; the rows are " + variants.rowParameters());
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " is " + value);
        }
        row[cell] = value;
    }

    void setToVariant(int cell, int variant) {
        for (int parameter : rowParameters) {
            values[parameter][cell] = variants.models().get(variant).parameter(parameter);
        }
    }

    /** Computes the invariants of a cell, which {@link #invariant} then returns. */
    void evaluate(int cell) {
        for (int i = 0; i < work.length; i++) {
            Expr node = evaluator.node(i);
            work[i] = node.op() == Op.PARAMETER ? values[node.index()][cell] : evaluator.compute(i, work, 0);
        }
    }

    double invariant(int index) {
        return work[evaluator.result(index)];
    }
}
