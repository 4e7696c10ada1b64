package auricle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class FigureTest {
    @BeforeEach
    void needsFonts() {
        assumeTrue(Figure.canDraw(), "Java finds no fonts");
    }

    @Test
    void textStaysText() throws Exception {
        String text = "</text><script>é & ]]></script>";
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        byte[] svg = figure(text + "\u0001", 1, 2, 3, 4).svg().getBytes(StandardCharsets.UTF_8);
        Document parsed = parsers.newDocumentBuilder().parse(new ByteArrayInputStream(svg));
        assertThat(parsed.getElementsByTagName("script").getLength()).isZero();
        assertThat(parsed.getDocumentElement().getTextContent()).contains("title " + text, "x " + text);
    }

    @Test
    void drawsALineWithGapsWhereAnAxisCannotShowIt() throws IOException {
        assertThat(linePixels(1, 10, 100, 1000)).isGreaterThan(2 * linePixels(1, 0, Double.NaN, 1000));
        assertThat(linePixels(1, 0, Double.NaN, 1000)).isPositive();
    }

    private static long linePixels(double... y) throws IOException {
        BufferedImage image =
                ImageIO.read(new ByteArrayInputStream(figure("", y).png()));
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return Arrays.stream(pixels).filter(pixel -> pixel == 0xFF0072B2).count();
    }

    private static Figure figure(String text, double... y) {
        LinePlot plot = new LinePlot(
                new LinePlot.Axis("x " + text, LinePlot.Scale.LINEAR),
                new LinePlot.Axis("y", LinePlot.Scale.LOG10),
                List.of(new LinePlot.Line(text, new double[] {1, 2, 3, 4}, y)));
        return new Figure("title " + text, List.of(plot));
    }
}
