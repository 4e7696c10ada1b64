package auricle.simulation.setup;

import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.measure.Probe;
import auricle.monitor.RunLog;
import auricle.partition.Subdomain;
import auricle.purkinje.Cable;
import auricle.purkinje.Fibre;
import auricle.purkinje.Network;
import auricle.purkinje.PmjSites;
import auricle.purkinje.ResistivePmj;
import auricle.tissue.model.Domain;
import auricle.tissue.model.Stimulus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A case's Purkinje network, placed on its myocardium. Rank 0 holds the whole network.
 *
 * @param paced the nodes of each of the network's stimuli
 */
public record ConductionSystem(
        Purkinje asked,
        Network network,
        Subdomain subdomain,
        PmjSites junctions,
        List<int[]> paced,
        List<Probe> probes) {

    /**
     * The AV node extends this far from a root, in mm. A stimulus must cover about a space constant to start a
     * wavefront.
     */
    private static final double AV_NODE = 2;

    /** Collective. */
    static ConductionSystem of(Purkinje asked, Domain domain, MeshQueries queries, BoundingBox myocardium, RunLog log) {
        Communicator comm = domain.subdomain().comm();
        Network network = new PurkinjeTrees(domain, queries, log).network(asked);
        Subdomain subdomain = Subdomain.undivided(comm, network.mesh());
        BoundingBox bounds = BoundingBox.of(comm, network.mesh());
        PmjSites junctions = PmjSites.of(domain, network);
        log.note("Purkinje network: " + Numbers.counted(subdomain.totalNodes(), "node") + ", "
                + Numbers.rounded(network.length(), 4) + " mm of fibre, "
                + Numbers.counted(junctions.count(), "junction"));
        String far = " more than " + Numbers.brief(PmjSites.MAX_GAP) + " mm from the myocardium";
        if (junctions.uncoupled() > 0 && junctions.count() == 0) {
            throw new BadInputException(
                    asked.location(),
                    "every terminal of the network, which is " + bounds.size() + ", lies" + far,
                    "Check the trees' units. " + myocardium.hint());
        }
        if (junctions.uncoupled() > 0) {
            log.warn("Without a junction, for lying" + far + ": " + Numbers.counted(junctions.uncoupled(), "terminal")
                    + ".");
        }
        double[] distances = network.distances();
        long disconnected = Arrays.stream(distances).filter(Double::isInfinite).count();
        if (disconnected > 0) {
            log.warn("Not connected to a root of the network: " + Numbers.counted(disconnected, "node") + ".");
        }
        Regions regions = new Regions(subdomain, new MeshQueries(comm, subdomain.part()), bounds);
        List<int[]> paced = new ArrayList<>();
        for (Purkinje.Pacing pacing : asked.stimuli()) {
            paced.add(pacing.region()
                    .map(region -> regions.select(region, pacing.location(), distances.length, "the network")
                            .first(distances.length))
                    .orElseGet(() -> IntStream.range(0, distances.length)
                            .filter(node -> distances[node] <= AV_NODE)
                            .toArray()));
            log.note("Stimulus " + pacing.name() + ": " + Numbers.counted(paced.getLast().length, "node")
                    + " of the network, from " + Numbers.brief(pacing.start()) + " ms");
        }
        List<Probe> probes = asked.probes().stream()
                .map(new ProbeLocator(subdomain, _ -> true, bounds, log)::locate)
                .toList();
        return new ConductionSystem(asked, network, subdomain, junctions, paced, probes);
    }

    public Fibre fibre() {
        return new Fibre(
                asked.cell(),
                asked.conductivity(),
                asked.surfaceToVolume(),
                asked.capacitance(),
                asked.radius(),
                asked.gapFraction());
    }

    /** Returns the stimuli of the network's cells, in mV/ms. */
    public List<Stimulus> stimuli() {
        return IntStream.range(0, paced.size())
                .mapToObj(k -> {
                    Purkinje.Pacing pacing = asked.stimuli().get(k);
                    double[] strengths = new double[paced.get(k).length];
                    Arrays.fill(strengths, pacing.strength());
                    return new Stimulus(Stimulus.Target.MEMBRANE, paced.get(k), strengths, pacing.switches());
                })
                .toList();
    }

    /** Collective. Builds the network's cable model, coupled to the myocardium through resistive PMJs. */
    ResistivePmj excitable(Domain domain) {
        Purkinje.Junction junction = asked.junction();
        var law = new ResistivePmj.Law(
                junction.radius(),
                junction.resistance(),
                junction.gain(),
                junction.coupling() == Purkinje.Coupling.IMPLICIT,
                junction.tolerance(),
                junction.maxIterations());
        return new ResistivePmj(
                domain, network, junctions, new Cable(network.mesh(), fibre(), stimuli()), law, asked.location());
    }
}
