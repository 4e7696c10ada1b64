package auricle.purkinje;

import auricle.cell.model.CellModel;
import auricle.mesh.generate.Box;
import auricle.tissue.time.CableVelocity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The front along one long fibre (Vergara et al. 2016, section 4.1). */
public final class FibreVelocity {
    /** In ms. Speeds are then within about 0.5% of their limit for a short step. */
    private static final double STEP = 0.01;

    private static final int KEPT = 64;

    /** At a diffusivity of 1, for the ranks and runs of one process. */
    private static final Map<CellModel, Optional<CableVelocity.Front>> RESOLVED = new HashMap<>();

    private FibreVelocity() {}

    /** In a continuous medium of these cells, whose speed goes with the root of its diffusivity. Empty if none travels. */
    public static synchronized Optional<CableVelocity.Front> resolved(CellModel cell, double diffusivity) {
        if (RESOLVED.size() > KEPT) {
            RESOLVED.clear();
        }
        return RESOLVED.computeIfAbsent(cell, _ -> race(new Fibre(cell, 1, 1, 1, 1, 0), width -> width / 8))
                .map(front -> new CableVelocity.Front(front.speed() * Math.sqrt(diffusivity), front.upstroke()));
    }

    /** With cells of this length between the gap junctions. */
    public static Optional<CableVelocity.Front> along(Fibre fibre, double spacing) {
        return race(fibre, width -> Math.clamp(spacing, width / 200, width));
    }

    private static Optional<CableVelocity.Front> race(Fibre fibre, DoubleUnaryOperator elementOfWidth) {
        return new CableVelocity(fibre.cell(), fibre.diffusivity(), STEP)
                .run(elementOfWidth, (elements, element, initial) -> {
                    Cable cable = new Cable(
                            new Box(new double[] {elements * element}, element, 0).mesh(), fibre, STEP, 2, List.of());
                    cable.setVoltage(node -> initial.applyAsDouble(node * element));
                    return new CableVelocity.Course() {
                        private int steps;

                        @Override
                        public void step() {
                            cable.begin(steps, steps++ > 0);
                            cable.solve(new int[0], new double[0]);
                            cable.accept();
                        }

                        @Override
                        public double voltage(int node) {
                            return cable.voltage()[node];
                        }
                    };
                });
    }
}
