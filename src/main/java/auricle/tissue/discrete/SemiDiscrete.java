package auricle.tissue.discrete;

import auricle.cell.CellOptions;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.TensorCoefficient;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The bidomain equations after discretisation in space, with the monodomain as the case without U (method of lines):
 *
 * <pre>
 * M dV/dt + M' I(V, w) + Ki (V + U) = Fi        dw/dt = f(V, w)
 *          Ki (V + U) + Ke U = Fi + Fe
 * </pre>
 *
 * It holds no state and no time step. A time scheme asks it to step the cells, to apply diffusion, or for an implicit
 * solve.
 */
public final class SemiDiscrete {
    private final Domain domain;
    private final Coefficients coefficients;
    private final Discretisation discretisation;
    private final boolean hyperbolic;
    private final @Nullable StateVariableInterpolation gaussPoints;
    private final float[] roundedCurrent;
    private @Nullable Matrices matrices;

    private SemiDiscrete(Domain domain, Coefficients coefficients, Discretisation discretisation) {
        this.domain = domain;
        this.coefficients = coefficients;
        this.discretisation = discretisation;
        hyperbolic = domain.anyInMyocardium(
                element -> coefficients.intracellularRelaxation().at(element) != 0
                        || coefficients.extracellularRelaxation().at(element) != 0);
        gaussPoints = discretisation.currents() == Discretisation.Currents.GAUSS_POINTS
                ? new StateVariableInterpolation(domain, coefficients.capacitancePerVolume(), hyperbolic)
                : null;
        roundedCurrent = Vectors.floats(gaussPoints == null ? 0 : domain.myocardialCount());
    }

    /** Collective. */
    public static SemiDiscrete assemble(Domain domain, Coefficients coefficients, Discretisation discretisation) {
        SemiDiscrete system = new SemiDiscrete(domain, coefficients, discretisation);
        system.matrices = system.assembleMatrices();
        return system;
    }

    public Domain domain() {
        return domain;
    }

    public Coefficients coefficients() {
        return coefficients;
    }

    public boolean isBidomain() {
        return discretisation.bidomain();
    }

    public boolean hasLumpedCapacitance() {
        return discretisation.lumpsCapacitiveCurrent();
    }

    public boolean isHyperbolic() {
        return hyperbolic;
    }

    /** Collective. The matrices in compressed rows, which only set-up reads. */
    public Matrices matrices() {
        if (matrices == null) {
            matrices = assembleMatrices();
        }
        return matrices;
    }

    /** Frees what only set-up needs. A later call of {@link #matrices} assembles it again. */
    public void endAssembly() {
        matrices = null;
        domain.space().endAssembly();
    }

    /** Assembles the stiffness matrix of the myocardium for any conductivity. */
    public Csr stiffness(TensorCoefficient conductivity) {
        return stiffness(domain.myocardialWeight(Coefficient.constant(1)), conductivity);
    }

    /** Collective. A state at t = 0, with the cells at their models' initial values, for an ODE scheme of an order. */
    public State initialState(double timeStep, int cellOrder, CellOptions cells) {
        return new State(this, timeStep, cellOrder, cells);
    }

    /** Collective. Advances the cells' states by a step, and makes their current at its start the present level. */
    public void stepCells(State state) {
        state.current().swap();
        state.currentRate().swap();
        react(state, TimeLevels::present, true);
    }

    /**
     * Collective. Does the same for a scheme in single precision, with cells of first order.
     *
     * @param voltage the state's present voltage, rounded
     * @return the ionic current, which is valid until the next call
     */
    public float[] stepCells(State state, float[] voltage) {
        if (gaussPoints != null) {
            stepCells(state);
            Vectors.narrow(state.current().present(), roundedCurrent, domain.myocardialCount());
            return roundedCurrent;
        }
        long began = System.nanoTime();
        float[] current = state.membrane().stepSingle(voltage, state.step());
        state.statistics().addCellTime(System.nanoTime() - began);
        return current;
    }

    /** Collective. Puts the ionic current at the trial voltage into the spare level. The cells' states stay. */
    public void evaluateTrialCurrent(State state) {
        react(state, TimeLevels::spare, false);
    }

    private void react(State state, Function<TimeLevels, double[]> level, boolean advances) {
        long began = System.nanoTime();
        Membrane membrane = state.membrane();
        double[] voltage = level.apply(state.voltageUnknowns());
        double[] rate = level.apply(state.voltageRate());
        double[] current = level.apply(state.current());
        double[] currentRate = level.apply(state.currentRate());
        // The first-order scheme takes its current from the new gates, and the second-order one from the old.
        if (gaussPoints != null && membrane.order() == 2) {
            gaussPoints.readStates(membrane);
        }
        membrane.step(state.step(), voltage, rate, current, currentRate, advances);
        if (gaussPoints != null) {
            if (membrane.order() == 1) {
                gaussPoints.readStates(membrane);
            }
            gaussPoints.integrate(voltage, rate, current, currentRate);
        }
        state.statistics().addCellTime(System.nanoTime() - began);
    }

    private Matrices assembleMatrices() {
        Coefficient inside = coefficients.intracellularRelaxation();
        Coefficient difference = element ->
                inside.at(element) - coefficients.extracellularRelaxation().at(element);
        boolean asymmetric =
                hyperbolic && isBidomain() && domain.anyInMyocardium(element -> difference.at(element) != 0);
        return new Matrices(
                masses(Coefficient.constant(1)),
                hyperbolic ? masses(inside) : null,
                asymmetric ? masses(difference) : null,
                stiffness(coefficients.intracellular()),
                isBidomain() ? stiffness(domain::section, coefficients.extracellular()) : null);
    }

    private Matrices.Masses masses(Coefficient factor) {
        IntToDoubleFunction weight =
                domain.myocardialWeight(coefficients.capacitancePerVolume().times(factor));
        boolean lumpsRate = discretisation.lumpsCapacitiveCurrent();
        boolean lumpsCurrent = discretisation.lumpsIonicCurrent();
        Csr rate = domain.space().mass(weight, lumpsRate);
        return new Matrices.Masses(
                rate, lumpsRate == lumpsCurrent ? rate : domain.space().mass(weight, lumpsCurrent));
    }

    private Csr stiffness(IntToDoubleFunction weight, TensorCoefficient conductivity) {
        return domain.space()
                .stiffness(weight, element -> domain.tensor(element, conductivity.at(element)), domain.slivers());
    }
}
