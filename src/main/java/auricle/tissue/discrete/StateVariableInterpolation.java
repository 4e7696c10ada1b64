package auricle.tissue.discrete;

import auricle.cell.CellPopulation;
import auricle.comm.Halo;
import auricle.fem.Quadrature;
import auricle.linalg.Csr;
import auricle.linalg.Vectors;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Domain;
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
 * State-variable interpolation (SVI; Pathmanathan et al. 2011): the ionic current is evaluated at Gauss points, from
 * the voltage and the states that are interpolated there. The states themselves stay at the nodes. An element whose
 * nodes hold different models has no common states, and interpolates their currents instead. A hyperbolic model gets
 * dI/dt in the same way, by the chain rule at each Gauss point.
 *
 * <p>The result is each node's integral over its lumped mass, so that it can stand in for the nodal current.
 */
final class StateVariableInterpolation {
    private static final int WIDTH = Vectors.BATCH_SIZE;

    /** In ms. A kernel of order 0 advances nothing, so its step does not matter. */
    private static final double ANY_STEP = 0.01;

    /** These fields come first at a node, and its states follow them. Only a hyperbolic model has the rates. */
    private static final int VOLTAGE = 0;

    private static final int CURRENT = 1;
    private static final int VOLTAGE_RATE = 2;
    private static final int CURRENT_RATE = 3;

    /**
     * Elements of one kind, interleaved for SIMD. Copies of the last one, with no weight, fill the batch.
     *
     * @param kernel evaluates their points; null if they interpolate the nodal current
     * @param weights with the material's capacitance
     */
    private record Batch(@Nullable CellPopulation kernel, Kind kind, int[] nodes, double[] shapes, double[] weights) {}

    private record Kind(int material, boolean mixed, int corners, int points) {}

    private final boolean rates;
    private final int firstState;
    private final int count;
    private final int owned;
    private final Halo halo;
    private final Batch[] batches;
    private final double[] inverseMass;

    /** Each field at the local nodes. */
    private final double[][] nodal;

    private final double[] atCorners;

    /** The first fields at the Gauss points of one batch. */
    private final double[][] atPoints;

    /** The integrals of I and of dI/dt against each local basis function. */
    private final double[] currentLoads;

    private final double[] rateLoads;

    /** Collective. */
    StateVariableInterpolation(Domain domain, Coefficient capacitancePerVolume, boolean rates) {
        this.rates = rates;
        firstState = rates ? CURRENT_RATE + 1 : CURRENT + 1;
        count = domain.myocardialCount();
        owned = domain.subdomain().ownedCount();
        int fields = firstState
                + domain.cellModels().stream()
                        .mapToInt(cell -> cell.stateNames().size())
                        .max()
                        .orElse(0);
        halo = domain.subdomain().halo().withWidth(fields);
        nodal = new double[fields][owned + halo.ghostCount()];
        currentLoads = new double[owned + halo.ghostCount()];
        rateLoads = new double[rates ? currentLoads.length : 0];
        IntToDoubleFunction capacitance = domain.myocardialWeight(capacitancePerVolume);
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
        Packer packer = new Packer(domain, rates, capacitance);
        List<Batch> made = new ArrayList<>();
        Quadrature quadrature = domain.space().quadrature();
        for (int k = 0; k < quadrature.count(); k++) {
            Quadrature.Cell cell = quadrature.cells().apply(k);
            if (domain.isMyocardium(cell.element())) {
                int material = domain.materialIndex(cell.element());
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
        atPoints = new double[CURRENT_RATE + 1][most];
    }

    /** Makes batches, which share their kernels and, for simplices, their shapes. */
    private static final class Packer {
        private final Domain domain;
        private final boolean rates;
        private final IntToDoubleFunction capacitance;
        private final Map<Kind, CellPopulation> kernels = new HashMap<>();
        private final Map<Kind, double[]> lastShapes = new HashMap<>();

        Packer(Domain domain, boolean rates, IntToDoubleFunction capacitance) {
            this.domain = domain;
            this.rates = rates;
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
                            kind,
                            _ -> new CellPopulation(
                                    domain.cellModel(kind.material()), weights.length, 0, ANY_STEP, rates));
            double[] shared = lastShapes.merge(kind, shapes, (last, next) -> Arrays.equals(last, next) ? last : next);
            return new Batch(kernel, kind, nodes, shared, weights);
        }
    }

    /** Takes the cells' states as they are now. */
    void readStates(Membrane membrane) {
        for (int field = firstState; field < nodal.length; field++) {
            membrane.copyState(field - firstState, nodal[field]);
        }
    }

    /** Collective. Replaces the nodal current, and in a hyperbolic model its rate. */
    void integrate(double[] voltage, double[] voltageRate, double[] current, double[] currentRate) {
        System.arraycopy(voltage, 0, nodal[VOLTAGE], 0, count);
        System.arraycopy(current, 0, nodal[CURRENT], 0, count);
        if (rates) {
            System.arraycopy(voltageRate, 0, nodal[VOLTAGE_RATE], 0, count);
            System.arraycopy(currentRate, 0, nodal[CURRENT_RATE], 0, count);
        }
        updateGhosts();
        Arrays.fill(currentLoads, 0);
        Arrays.fill(rateLoads, 0);
        for (Batch batch : batches) {
            evaluate(batch);
            addLoads(batch, atPoints[CURRENT], currentLoads);
            if (rates) {
                addLoads(batch, atPoints[CURRENT_RATE], rateLoads);
            }
        }
        for (int node = 0; node < count; node++) {
            current[node] = currentLoads[node] * inverseMass[node];
        }
        for (int node = 0; rates && node < count; node++) {
            currentRate[node] = rateLoads[node] * inverseMass[node];
        }
    }

    private void updateGhosts() {
        for (int field = 0; field < nodal.length; field++) {
            halo.pack(field, nodal[field], 0, count);
        }
        halo.start();
        double[] ghosts = halo.finish();
        for (int k = 0; k < nodal.length * halo.ghostCount(); k++) {
            nodal[k % nodal.length][owned + k / nodal.length] = ghosts[k];
        }
    }

    /** Finds the current, and its rate, at the Gauss points of a batch. */
    private void evaluate(Batch batch) {
        CellPopulation kernel = batch.kernel();
        if (kernel == null) {
            for (int field = CURRENT; field < firstState; field += 2) {
                interpolate(batch, nodal[field], atPoints[field]);
            }
            return;
        }
        for (int state = 0; state < kernel.stateCount(); state++) {
            interpolate(batch, nodal[firstState + state], atPoints[VOLTAGE]);
            kernel.setStates(state, atPoints[VOLTAGE]);
        }
        for (int field = VOLTAGE; field < firstState; field += 2) {
            interpolate(batch, nodal[field], atPoints[field]);
        }
        kernel.step(atPoints[VOLTAGE], atPoints[VOLTAGE_RATE], atPoints[CURRENT], atPoints[CURRENT_RATE], true);
    }

    private void interpolate(Batch batch, double[] field, double[] values) {
        int[] nodes = batch.nodes();
        for (int k = 0; k < nodes.length; k++) {
            atCorners[k] = field[nodes[k]];
        }
        int corners = batch.kind().corners();
        Vectors.multiplyEach(batch.shapes(), batch.kind().points(), corners, corners, 1, atCorners, values);
    }

    private void addLoads(Batch batch, double[] densities, double[] loads) {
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

    /** This is equal for models that have the same states in the same order. */
    private static double signature(Domain domain, int material) {
        return domain.cellModel(material).stateNames().hashCode();
    }
}
