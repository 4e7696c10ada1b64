package auricle.simulation.output;

import auricle.comm.Communicator;
import auricle.measure.maps.ActivatedFraction;
import auricle.monitor.Monitor;
import auricle.monitor.Outputs;
import auricle.store.CsvFile;
import auricle.store.OutputFile;
import auricle.store.OutputFolder;
import java.util.List;
import java.util.function.Supplier;

/** Writes the fraction of the myocardium, and of any network, that has been activated by each time. */
final class ActivatedFractionOutput implements Monitor {
    private static final String FILE = "activated.csv";

    static final Outputs OUTPUTS = Outputs.of(OutputFile.timeSeries(FILE).writtenAtEnd())
            .withPlot(new Outputs.Plot(FILE, "Activation", _ -> "Fraction activated"));

    private final List<Supplier<ActivatedFraction>> meshes;
    private final CsvFile file;

    /** The myocardium comes first among the meshes. */
    ActivatedFractionOutput(Communicator comm, List<Supplier<ActivatedFraction>> meshes) {
        this.meshes = meshes;
        file = new CsvFile(comm, FILE, List.of("time (ms)", "muscle", "network").subList(0, 1 + meshes.size()));
    }

    @Override
    public void open(OutputFolder folder) {
        file.open(folder.path());
    }

    @Override
    public void finish() {
        double[] rows =
                ActivatedFraction.rows(meshes.stream().map(Supplier::get).toList());
        file.append(rows, rows.length);
    }
}
