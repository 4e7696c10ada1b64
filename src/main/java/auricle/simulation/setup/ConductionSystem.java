package auricle.simulation.setup;

import auricle.casefile.Purkinje;
import auricle.comm.Communicator;
import auricle.input.BadInputException;
import auricle.input.Numbers;
import auricle.partition.Subdomain;
import auricle.purkinje.Fibre;
import auricle.purkinje.Network;
import auricle.purkinje.PmjSites;
import auricle.store.MeshStore;
import auricle.tissue.model.Domain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A case's Purkinje network, placed on its myocardium. Rank 0 holds all of it.
 *
 * @param paced the nodes of each of its stimuli
 */
public record ConductionSystem(
        Purkinje asked,
        Network network,
        Subdomain subdomain,
        PmjSites junctions,
        List<int[]> paced,
        Readings readings) {
    /** Begins the names of its files. */
    public static final String PREFIX = "purkinje-";

    /** In mm from a root: about a space constant, which a stimulus must cover to start a front. */
    private static final double AV_NODE = 2;

    /** Collective. */
    static ConductionSystem of(
            Purkinje asked, Domain domain, MeshQueries census, BoundingBox myocardium, RunLog observer) {
        Communicator comm = domain.subdomain().comm();
        Network network = new PurkinjeTrees(domain, census, observer).network(asked);
        Subdomain subdomain = Subdomain.undivided(comm, network.mesh());
        BoundingBox extent = BoundingBox.of(comm, network.mesh());
        PmjSites junctions = PmjSites.of(domain, network);
        observer.note("Purkinje network: " + Numbers.counted(subdomain.totalNodes(), "node") + ", "
                + Numbers.rounded(network.length(), 4) + " mm of fibre, "
                + Numbers.counted(junctions.count(), "junction"));
        String far = " more than " + Numbers.brief(PmjSites.WIDEST_GAP) + " mm from the myocardium";
        if (junctions.strays() > 0 && junctions.count() == 0) {
            throw new BadInputException(
                    asked.place(),
                    "every terminal of the network, which is " + extent.size() + ", lies" + far,
                    "Check the trees' units. " + myocardium.hint());
        }
        if (junctions.strays() > 0) {
            observer.warn("Without a junction, for lying" + far + ": " + Numbers.counted(junctions.strays(), "terminal")
                    + ".");
        }
        double[] distances = network.distances();
        long loose = Arrays.stream(distances).filter(Double::isInfinite).count();
        if (loose > 0) {
            observer.warn("Not connected to a root of the network: " + Numbers.counted(loose, "node") + ".");
        }
        Regions regions = new Regions(subdomain, new MeshQueries(comm, subdomain.part()), extent);
        List<int[]> paced = new ArrayList<>();
        for (Purkinje.Pacing pacing : asked.stimuli()) {
            paced.add(pacing.region()
                    .map(region -> regions.select(region, pacing.place(), distances.length, "the network")
                            .first(distances.length))
                    .orElseGet(() -> IntStream.range(0, distances.length)
                            .filter(node -> distances[node] <= AV_NODE)
                            .toArray()));
            observer.note("Stimulus " + pacing.name() + ": " + Numbers.counted(paced.getLast().length, "node")
                    + " of the network, from " + Numbers.brief(pacing.start()) + " ms");
        }
        List<Probe> probes = asked.probes().stream()
                .map(probe -> Probe.locate(probe, subdomain, _ -> true, extent, observer))
                .toList();
        return new ConductionSystem(
                asked, network, subdomain, junctions, paced, new Readings(subdomain, probes, List.of()));
    }

    public Fibre fibre() {
        return new Fibre(
                asked.cell(),
                asked.conductivity(),
                asked.surfaceToVolume(),
                asked.capacitance(),
                asked.radius(),
                asked.gapShare());
    }

    /** Collective. Writes its mesh. */
    public MeshStore store(Path folder) {
        return MeshStore.write(subdomain, folder, PREFIX + "mesh");
    }
}
