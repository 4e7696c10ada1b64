package auricle.simulation.velocity;

import auricle.casefile.Case;
import auricle.cell.model.CellModel;
import auricle.comm.RunFailedException;
import auricle.comm.threads.ThreadRanks;
import auricle.fem.Basis;
import auricle.mesh.Conductivity;
import auricle.mesh.Mesh;
import auricle.mesh.Vector3;
import auricle.partition.Part;
import auricle.tissue.discrete.SemiDiscrete;
import auricle.tissue.discrete.State;
import auricle.tissue.model.Coefficient;
import auricle.tissue.model.Coefficients;
import auricle.tissue.model.Discretisation;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Material;
import auricle.tissue.model.TensorCoefficient;
import auricle.tissue.time.TimeIntegrator;
import auricle.tissue.time.TimeStepping;
import java.util.Arrays;
import java.util.List;

/**
 * Times a plane wave on a strip with the ordinary integrator, on this rank alone.
 *
 * @param materials all those of the case, so that the strip uses the cell kernel that the run compiles anyway
 * @param tissue the index of the one that fills the strip
 */
record StripRun(List<Material> materials, int tissue, Discretisation discretisation, TimeStepping stepping) {
    /** The share of the timed nodes that a wave must activate. Some nodes at a tapered side may be cut off. */
    private static final double LEAST_ACTIVATED = 0.9;

    /**
     * The velocity in elements per ms, or 0 if the wave blocks.
     *
     * @param diffusivities the effective ones along x, y and z, in squared elements per ms
     * @param ratios the extracellular conductivity over the intracellular one, which only a bidomain reads
     */
    double rate(CutStrip strip, Basis basis, Course course, Vector3 diffusivities, Vector3 ratios) {
        int elements = strip.mesh().elementCount();
        float[] fibres = new float[3 * elements];
        float[] sheets = new float[3 * elements];
        int[] filling = new int[elements];
        for (int element = 0; element < elements; element++) {
            fibres[3 * element] = 1;
            sheets[3 * element + 1] = 1;
            filling[element] = tissue;
        }
        var domain = new Domain(
                ThreadRanks.alone(), Part.whole(strip.mesh().withAxes(fibres, sheets)), basis, materials, filling);
        var system = SemiDiscrete.assemble(domain, coefficients(domain, strip, diffusivities, ratios), discretisation);
        var integrator = TimeIntegrator.of(stepping, system, List.of(), List.of());
        Mesh mesh = domain.subdomain().part().mesh();
        double[] weights = nodalWeights(mesh, strip, course);
        try {
            return rate(mesh, weights, activation(integrator, mesh, weights, course));
        } catch (RunFailedException blownUp) {
            return 0;
        }
    }

    private Coefficients coefficients(Domain domain, CutStrip strip, Vector3 d, Vector3 ratios) {
        Coefficients given = Coefficients.of(domain);
        Coefficient weight = Coefficient.byElement(strip.weights());
        Conductivity inside = discretisation.bidomain()
                ? new Conductivity(
                        d.x() * (1 + 1 / ratios.x()), d.y() * (1 + 1 / ratios.y()), d.z() * (1 + 1 / ratios.z()))
                : new Conductivity(d.x(), d.y(), d.z());
        var outside = new Conductivity(d.x() * (1 + ratios.x()), d.y() * (1 + ratios.y()), d.z() * (1 + ratios.z()));
        return new Coefficients(
                weight,
                Coefficient.constant(1),
                TensorCoefficient.of(_ -> inside).times(weight),
                TensorCoefficient.of(_ -> outside).times(weight),
                given.intracellularRelaxation(),
                given.extracellularRelaxation());
    }

    /** Each timed node's share of the weighted volume; 0 at the other nodes. */
    private static double[] nodalWeights(Mesh mesh, CutStrip strip, Course course) {
        double[] weights = new double[mesh.nodeCount()];
        for (int element = 0; element < mesh.elementCount(); element++) {
            double weight = strip.weights()[element] * mesh.measure(element);
            for (int corner = 0; corner < mesh.cornerCount(element); corner++) {
                int node = mesh.node(element, corner);
                double x = mesh.coordinate(node, 0);
                weights[node] += x >= course.from() && x <= course.to() ? weight : 0;
            }
        }
        return weights;
    }

    /** The times at which the voltage rises through the middle of its range; NaN where it does not. */
    private double[] activation(TimeIntegrator integrator, Mesh mesh, double[] weights, Course course) {
        CellModel cell = ((Material.Myocardium) materials.get(tissue)).cell();
        double peak = cell.peakVoltage();
        double threshold = Case.Output.defaultThreshold(cell);
        State state = integrator.initialState();
        double[] times = new double[mesh.nodeCount()];
        int waiting = 0;
        for (int node = 0; node < times.length; node++) {
            times[node] = Double.NaN;
            waiting += weights[node] > 0 ? 1 : 0;
            if (mesh.coordinate(node, 0) <= course.excited()) {
                state.setVoltage(node, peak);
                times[node] = 0;
            }
        }
        integrator.start(state);
        double[] before = state.voltage().clone();
        double latest = 0;
        while (waiting > 0 && state.time() < latest + course.patience()) {
            integrator.step(state, false);
            double[] after = state.voltage();
            for (int node = 0; node < times.length; node++) {
                if (after[node] >= threshold && Double.isNaN(times[node])) {
                    latest = state.time();
                    times[node] = latest - stepping.step() * (after[node] - threshold) / (after[node] - before[node]);
                    waiting -= weights[node] > 0 ? 1 : 0;
                }
            }
            System.arraycopy(after, 0, before, 0, before.length);
        }
        return times;
    }

    /** The inverse slope of the weighted regression of activation time on x. */
    private static double rate(Mesh mesh, double[] weights, double[] times) {
        double sum = 0;
        double sumX = 0;
        double sumT = 0;
        double sumXx = 0;
        double sumXt = 0;
        for (int node = 0; node < times.length; node++) {
            if (Double.isFinite(times[node])) {
                double x = mesh.coordinate(node, 0);
                sum += weights[node];
                sumX += weights[node] * x;
                sumT += weights[node] * times[node];
                sumXx += weights[node] * x * x;
                sumXt += weights[node] * x * times[node];
            }
        }
        double rate = (sum * sumXx - sumX * sumX) / (sum * sumXt - sumX * sumT);
        boolean passed = sum > LEAST_ACTIVATED * Arrays.stream(weights).sum();
        return passed && rate > 0 && Double.isFinite(rate) ? rate : 0;
    }
}
