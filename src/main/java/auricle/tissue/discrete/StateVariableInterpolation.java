package auricle.tissue.discrete;

import auricle.cell.CellPopulation;
import auricle.cell.model.CellModel;
import auricle.comm.Halo;
import auricle.fem.Quadrature;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.Numerics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * State-variable interpolation: the ionic current is evaluated at Gauss points, from the voltage and the states that are
 * interpolated there. The states themselves stay at the nodes. A cell whose nodes hold different models has no common
 * states, and interpolates their currents.
 *
 * <p>The result is each node's integral over its lumped mass, so that it can stand in for the nodal current.
 */
public final class StateVariableInterpolation {
    private static final int WIDTH = Vectors.SIDE_BY_SIDE;

    /** The fields of a node, which its states follow. */
    private static final int VOLTAGE = 0;

    private static final int CURRENT = 1;
    private static final int STATES = 2;

    /**
     * Cells of one kind, side by side. Copies of the last one, with no weight, fill it up.
     *
     * @param kernel evaluates their points; null if they interpolate the nodal current
     * @param weights with the material's capacitance
     */
    private record Batch(@Nullable CellPopulation kernel, Kind kind, int[] nodes, double[] shapes, double[] weights) {}

    private record Kind(int material, boolean mixed, int corners, int points) {}

    private final Membrane membrane;
    private final int count;
    private final int owned;
    private final Halo halo;
    private final Batch[] batches;
    private final double[] inverseMass;

    /** By field, at the local nodes. */
    private final double[][] nodal;

    private final double[] atCorners;

    /** The voltage or a state, and the current. */
    private final double[][] atPoints;

    private final double[] loads;

    /** Collective. */
    StateVariableInterpolation(Domain domain, Numerics numerics, Membrane membrane) {
        this.membrane = membrane;
        count = domain.myocardialCount();
        owned = domain.subdomain().ownedCount();
        int fields = STATES
                + domain.myocardia()
                        .mapToInt(myocardium -> myocardium.cell().stateNames().size())
                        .max()
                        .orElse(0);
        halo = domain.subdomain().halo().withWidth(fields);
        nodal = new double[fields][owned + halo.ghostCount()];
        loads = new double[owned + halo.ghostCount()];
        IntToDoubleFunction capacitance =
                domain.myocardialWeight(myocardium -> myocardium.surfaceToVolume() * myocardium.capacitance());
        Csr lumped = domain.space().mass(capacitance, true);
        inverseMass = IntStream.range(0, count)
                .mapToDouble(node -> 1 / lumped.diagonal(node))
                .toArray();

        int[] materials = domain.cellMaterials();
        double[] models = domain.subdomain()
                .halo()
                .extended(IntStream.range(0, owned)
                        .mapToDouble(node -> node < count ? signature(domain, materials[node]) : Double.NaN)
                        .toArray());
        Map<Kind, List<Quadrature.Cell>> open = new LinkedHashMap<>();
        Packer packer = new Packer(domain, numerics.step(), capacitance);
        List<Batch> made = new ArrayList<>();
        Quadrature quadrature = domain.space().quadrature();
        for (int k = 0; k < quadrature.count(); k++) {
            Quadrature.Cell cell = quadrature.cells().apply(k);
            if (domain.isMyocardium(cell.element())) {
                int material = domain.filling(cell.element());
                double own = signature(domain, material);
                boolean mixed = Arrays.stream(cell.nodes()).anyMatch(node -> models[node] != own);
                Kind kind = new Kind(material, mixed, cell.nodes().length, cell.weights().length);
                List<Quadrature.Cell> cells = open.computeIfAbsent(kind, _ -> new ArrayList<>());
                if (cells.size() == WIDTH) {
                    made.add(packer.pack(kind, cells));
                    cells.clear();
                }
                cells.add(cell);
            }
        }
        open.forEach((kind, cells) -> made.add(packer.pack(kind, cells)));
        batches = made.toArray(Batch[]::new);
        int most = WIDTH
                * open.keySet().stream()
                        .mapToInt(kind -> Math.max(kind.corners(), kind.points()))
                        .max()
                        .orElse(0);
        atCorners = new double[most];
        atPoints = new double[2][most];
    }

    /** Makes batches, which share their kernels and, for simplices, their shapes. */
    private static final class Packer {
        private final Domain domain;
        private final double dt;
        private final IntToDoubleFunction capacitance;
        private final Map<Kind, CellPopulation> kernels = new HashMap<>();
        private final Map<Kind, double[]> lastShapes = new HashMap<>();

        Packer(Domain domain, double dt, IntToDoubleFunction capacitance) {
            this.domain = domain;
            this.dt = dt;
            this.capacitance = capacitance;
        }

        Batch pack(Kind kind, List<Quadrature.Cell> cells) {
            int[] nodes = new int[WIDTH * kind.corners()];
            double[] shapes = new double[nodes.length * kind.points()];
            double[] weights = new double[WIDTH * kind.points()];
            for (int lane = 0; lane < WIDTH; lane++) {
                Quadrature.Cell cell = cells.get(Math.min(lane, cells.size() - 1));
                double scale = lane < cells.size() ? capacitance.applyAsDouble(cell.element()) : 0;
                for (int k = 0; k < cell.shapes().length; k++) {
                    shapes[WIDTH * k + lane] = cell.shapes()[k];
                    nodes[WIDTH * (k % kind.corners()) + lane] = cell.nodes()[k % kind.corners()];
                    weights[WIDTH * (k / kind.corners()) + lane] = scale * cell.weights()[k / kind.corners()];
                }
            }
            CellPopulation kernel = kind.mixed()
                    ? null
                    : kernels.computeIfAbsent(
                            kind, _ -> new CellPopulation(cell(domain, kind.material()), weights.length, 0, dt));
            double[] shared = lastShapes.merge(kind, shapes, (last, next) -> Arrays.equals(last, next) ? last : next);
            return new Batch(kernel, kind, nodes, shared, weights);
        }
    }

    /** Takes the cells' states as they are now. */
    void readStates() {
        for (int field = STATES; field < nodal.length; field++) {
            membrane.copyState(field - STATES, nodal[field]);
        }
    }

    /** Collective. Replaces the nodal current. */
    void integrate(double[] voltage, double[] current) {
        System.arraycopy(voltage, 0, nodal[VOLTAGE], 0, count);
        System.arraycopy(current, 0, nodal[CURRENT], 0, count);
        for (int field = 0; field < nodal.length; field++) {
            halo.pack(field, nodal[field], 0, count);
        }
        halo.start();
        double[] ghosts = halo.finish();
        for (int k = 0; k < nodal.length * halo.ghostCount(); k++) {
            nodal[k % nodal.length][owned + k / nodal.length] = ghosts[k];
        }
        Arrays.fill(loads, 0);
        for (Batch batch : batches) {
            CellPopulation kernel = batch.kernel();
            if (kernel == null) {
                interpolate(batch, nodal[CURRENT], atPoints[CURRENT]);
            } else {
                for (int state = 0; state < kernel.stateCount(); state++) {
                    interpolate(batch, nodal[STATES + state], atPoints[VOLTAGE]);
                    kernel.setStates(state, atPoints[VOLTAGE]);
                }
                interpolate(batch, nodal[VOLTAGE], atPoints[VOLTAGE]);
                kernel.step(atPoints[VOLTAGE], atPoints[CURRENT]);
            }
            addLoads(batch, atPoints[CURRENT]);
        }
        for (int node = 0; node < count; node++) {
            current[node] = loads[node] * inverseMass[node];
        }
    }

    private void interpolate(Batch batch, double[] field, double[] values) {
        int[] nodes = batch.nodes();
        for (int k = 0; k < nodes.length; k++) {
            atCorners[k] = field[nodes[k]];
        }
        int corners = batch.kind().corners();
        Vectors.multiplyEach(batch.shapes(), batch.kind().points(), corners, corners, 1, atCorners, values);
    }

    private void addLoads(Batch batch, double[] densities) {
        double[] weights = batch.weights();
        for (int k = 0; k < weights.length; k++) {
            densities[k] *= weights[k];
        }
        int corners = batch.kind().corners();
        Vectors.multiplyEach(batch.shapes(), corners, 1, batch.kind().points(), corners, densities, atCorners);
        int[] nodes = batch.nodes();
        for (int k = 0; k < nodes.length; k++) {
            loads[nodes[k]] += atCorners[k];
        }
    }

    /** Equal for models that have the same states in the same order. */
    private static double signature(Domain domain, int material) {
        return cell(domain, material).stateNames().hashCode();
    }

    private static CellModel cell(Domain domain, int material) {
        return ((Material.Myocardium) domain.materials().get(material)).cell();
    }
}
