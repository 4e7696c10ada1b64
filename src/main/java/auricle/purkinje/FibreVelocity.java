package auricle.purkinje;

import auricle.cell.model.CellModel;
import auricle.input.DiskCache;
import auricle.mesh.generate.Box;
import auricle.tissue.time.CableVelocity;
import auricle.tissue.time.CableVelocity.Wavefront;
import auricle.tissue.time.ImexStage;
import auricle.tissue.time.Sbdf2;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The conduction velocity along one long fibre (Vergara et al. 2016, section 4.1). */
public final class FibreVelocity {
    /** In ms. Velocities are then within about 0.5% of their limit for a short step. */
    private static final double STEP = 0.01;

    private FibreVelocity() {}

    /** The wavefront in a continuum of these cells, whose velocity goes with the root of its diffusivity. */
    public static Optional<Wavefront> resolved(CellModel cell, double diffusivity) {
        double[] unit = DiskCache.numbers(
                "wavefront",
                cell.cacheKey(),
                () -> measure(new Fibre(cell, 1, 1, 1, 1, 0), width -> width / 8)
                        .map(front -> new double[] {front.velocity(), front.upstroke()})
                        .orElse(new double[0]));
        return unit.length == 0
                ? Optional.empty()
                : Optional.of(new Wavefront(unit[0] * Math.sqrt(diffusivity), unit[1]));
    }

    /** The wavefront with cells of this length between the gap junctions. */
    public static Optional<Wavefront> along(Fibre fibre, double spacing) {
        return measure(fibre, width -> Math.clamp(spacing, width / 200, width));
    }

    private static Optional<Wavefront> measure(Fibre fibre, DoubleUnaryOperator elementOfWidth) {
        return new CableVelocity(fibre.cell(), fibre.diffusivity(), STEP)
                .measure(elementOfWidth, (elements, length, initial) -> {
                    Cable cable =
                            new Cable(new Box(new double[] {elements * length}, length, 0).mesh(), fibre, List.of());
                    CableState state = cable.initialState(STEP, 2);
                    cable.setVoltage(state, node -> initial.applyAsDouble(node * length));
                    return new CableVelocity.Line() {
                        private int steps;

                        @Override
                        public void step() {
                            ImexStage stage = steps == 0 ? ImexStage.euler(STEP) : Sbdf2.stage(STEP);
                            state.stepCells();
                            cable.beginStage(state, stage, steps++);
                            cable.solve(stage, new int[0], new double[0]);
                            cable.endStage(state, stage);
                            state.accept();
                        }

                        @Override
                        public double voltage(int node) {
                            return state.voltage()[node];
                        }
                    };
                });
    }
}
