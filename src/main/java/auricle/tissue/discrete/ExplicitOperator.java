package auricle.tissue.discrete;

import auricle.input.Numbers;
import auricle.linalg.Csr;
import auricle.linalg.sell.FusedStencil;
import auricle.partition.Subdomain;
import auricle.tissue.model.Domain;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One forward Euler step of the voltage, in single precision and with a lumped mass Ml on dV/dt:
 *
 * <pre>
 * V' = V - dt Ml^-1 (K V + M I - F)
 * </pre>
 *
 * One fused pass applies K and M. A {@link ChebyshevFilter} then corrects the rows that are too stiff for the step, once
 * {@link MassScaling} has capped the worst of them.
 */
public final class ExplicitOperator {
    /** Up to this many times the filter's limit, a stiff row costs so few stages that it keeps its mass. */
    private static final double MILD = 4;

    private final FusedStencil stencil;
    private final String scaling;
    private final @Nullable ChebyshevFilter filter;

    /** dt / Ml at each node of the myocardium. */
    private final double[] response;

    private final double[] increment;

    /**
     * Collective.
     *
     * @param matrices those of a parabolic monodomain, whose mass on dV/dt is lumped
     * @param excess the factor by which a load that depends on V may make diffusion stiffer than K says
     */
    public ExplicitOperator(Domain domain, Matrices matrices, double dt, double excess) {
        Subdomain subdomain = domain.subdomain();
        // With a load that is held over several steps, the stiffest modes must not change sign either.
        double limit = excess > 1.01 ? Math.min(1, 2 / excess) * 0.9 : ChebyshevFilter.BOUND;
        int count = domain.myocardialCount();
        MassScaling scaled = MassScaling.of(
                domain.comm(),
                IntStream.range(0, count)
                        .mapToDouble(matrices.capacitance().rate()::diagonal)
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(row -> dt * matrices.intracellular().rowNorm(row))
                        .toArray(),
                MILD * limit);
        scaling = scaled.nodes() == 0
                ? ""
                : "; mass scaling at " + Numbers.counted(scaled.nodes(), "node") + " adds "
                        + Numbers.rounded(100 * scaled.addedFraction(), 2) + "% to the membrane";
        response = Arrays.stream(scaled.masses()).map(mass -> dt / mass).toArray();
        Csr diffusion = matrices.intracellular().scaledRows(response);
        Csr currents = matrices.capacitance().current().scaledRows(response);
        stencil = new FusedStencil(diffusion, currents, dt, subdomain.halo(), subdomain.ownedCount());
        filter = ChebyshevFilter.of(subdomain, diffusion, limit).orElse(null);
        increment = new double[filter == null ? 0 : response.length];
    }

    /** Collective. Begins a step with diffusion and the ionic current. The vectors are padded. */
    public void begin(float[] voltage, float[] current, float[] next) {
        stencil.apply(voltage, current, next);
    }

    /** Adds the effect of a current into each node, in uA. */
    public void addLoad(double[] load, float[] next) {
        for (int node = 0; node < response.length; node++) {
            next[node] += (float) (response[node] * load[node]);
        }
    }

    /** Collective. Ends a step by correcting its stiff rows. */
    public void end(float[] voltage, float[] next) {
        if (filter != null) {
            for (int node : filter.touched()) {
                increment[node] = (double) next[node] - voltage[node];
            }
            filter.apply(increment);
            for (int node : filter.touched()) {
                next[node] = (float) (voltage[node] + increment[node]);
            }
        }
    }

    /** A line on how diffusion is stepped. */
    public String describe() {
        return "Explicit diffusion: " + (filter == null ? "no row is stiff at this step" : filter.describe()) + scaling;
    }
}
