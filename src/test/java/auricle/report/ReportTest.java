package auricle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import auricle.comm.threads.ThreadRanks;
import auricle.mesh.Mesh;
import auricle.mesh.Meshes;
import auricle.partition.Subdomain;
import auricle.simulation.Run;
import auricle.store.MeshStore;
import auricle.store.StoredTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String NAME = "</script><mark>{{case}}\\\"&";

    @TempDir
    Path scratch;

    @Test
    void inABrowserItShowsTheRunAndKeepsNamesAsText() throws IOException, InterruptedException {
        Run run = Run.of(
                scratch,
                auricle.simulation.Cases.SLAB,
                2,
                "probe[0].name=\"" + NAME + "\"",
                "probe[0].at=[2.6,1.4,-0.9]",
                "measure.maps=['velocity']",
                "catheter=[{name='c',poles=[[1,1,1.5],[3,1,1.5]]}]");
        String script = Files.readString(Path.of("src/test/resources/auricle/use_report.js"));
        Path page = Files.writeString(
                scratch.resolve("page.html"), run.text("report.html") + "<script type=module>" + script + "</script>");
        String shown = browse(page);
        // Two fields of the probe, two kinds of electrogram, the activated fraction, and two plots of the solver.
        assertThat(Pattern.compile("data-seen=\"([^\"]*)")
                        .matcher(shown)
                        .results()
                        .map(found -> found.group(1)))
                .containsExactly("map:true frame:true play:true turn:true plots:7 marks:0");
        assertThat(shown.contains("&lt;/script&gt;&lt;mark&gt;{{case}}\"&amp; Vm (mV)"))
                .isTrue();
        assertThat(shown.contains("and reads at its nearest point.</li>")).isTrue();
    }

    @Test
    void aLargeVolumeIsMergedIntoAClosedSurfaceOfItsOwnArea() {
        Mesh slab = Meshes.box(0.1, 1, 6, 5, 4);
        MeshStore.write(Subdomain.undivided(ThreadRanks.alone(), slab), scratch);
        try (StoredTables stored = new StoredTables(scratch.resolve("mesh.h5"))) {
            Outline outline = Outline.of(stored, tag -> tag == 1);
            double[] points = IntStream.range(0, outline.points().length)
                    .mapToDouble(k -> outline.points()[k])
                    .toArray();
            Mesh surface = Mesh.uniform(points, 3, outline.triangles(), new int[outline.triangles().length / 3]);
            assertThat(outline.cell()).isPositive();
            assertThat(Meshes.sides(surface).values()).containsOnly(2);
            assertThat(Meshes.measure(surface, 0)).isCloseTo(2 * (30 + 24 + 20), withinPercentage(3));
        }
    }

    @Test
    void aLongTraceKeepsItsSpike() {
        Chart chart = Chart.of(
                "", "", List.of("a"), 100_000, IntStream.range(0, 100_000).mapToObj(k ->
                        new double[] {k, k == 7777 ? 1 : 0}));
        assertThat(chart.columns().getLast()).hasSizeLessThanOrEqualTo(1600).contains(1f);
    }

    private String browse(Path page) throws IOException, InterruptedException {
        Optional<Path> chromium = Stream.of(System.getenv("PATH").split(":", -1))
                .map(folder -> Path.of(folder, "chromium"))
                .filter(Files::isExecutable)
                .findFirst();
        org.junit.jupiter.api.Assumptions.assumeTrue(chromium.isPresent(), "chromium is not installed");
        List<String> command = new ArrayList<>(List.of(
                chromium.get().toString(),
                "--headless",
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--virtual-time-budget=20000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Path dom = scratch.resolve("dom.html");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(browser.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            browser.destroy();
        }
        return Files.readString(dom);
    }
}
