package auricle.tissue.model;

import auricle.mesh.Conductivity;
import java.util.function.IntFunction;

/** A conductivity tensor on one rank's elements, by its values on the fibre, sheet and normal axes. */
public record TensorCoefficient(Coefficient along, Coefficient across, Coefficient normal) {
    /** Evaluates a function of each element's conductivities. */
    public static TensorCoefficient of(IntFunction<Conductivity> values) {
        return new TensorCoefficient(
                element -> values.apply(element).along(),
                element -> values.apply(element).across(),
                element -> values.apply(element).normal());
    }

    public Conductivity at(int element) {
        return new Conductivity(along.at(element), across.at(element), normal.at(element));
    }

    public TensorCoefficient times(Coefficient factor) {
        return new TensorCoefficient(along.times(factor), across.times(factor), normal.times(factor));
    }
}
