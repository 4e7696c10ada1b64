package auricle.report;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;

/** Plots in a grid under one title, drawn without a display. */
public record Figure(String title, List<LinePlot> plots) {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    static final Font TITLE_FONT = new Font(Font.SANS_SERIF, Font.BOLD, 16);
    private static final int PLOT_WIDTH = 480;
    private static final int PLOT_HEIGHT = 340;
    private static final int TITLE_HEIGHT = 36;
    private static final int PIXELS_PER_POINT = 2;

    /** Tests whether this JVM can draw text, which needs a font and libraries that compute nodes often lack. */
    public static boolean canDraw() {
        try {
            Graphics2D canvas = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            return canvas.getFontMetrics(TITLE_FONT).stringWidth("0") > 0;
        } catch (RuntimeException | LinkageError | InternalError _) {
            return false;
        }
    }

    public String svg() {
        try {
            SVGGraphics2D canvas = new SVGGraphics2D(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            canvas.setSVGCanvasSize(size());
            draw(canvas);
            StringWriter text = new StringWriter();
            canvas.stream(text, true);
            return text.toString();
        } catch (IOException | ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    public byte[] png() {
        BufferedImage image = new BufferedImage(
                PIXELS_PER_POINT * size().width, PIXELS_PER_POINT * size().height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        draw(canvas);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.setUseCache(false);
            ImageIO.write(image, "png", bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** XML cannot hold these characters, even escaped. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }

    private int columns() {
        return (int) Math.ceil(Math.sqrt(plots.size()));
    }

    private Dimension size() {
        return new Dimension(
                PLOT_WIDTH * columns(), TITLE_HEIGHT + PLOT_HEIGHT * Math.ceilDiv(plots.size(), columns()));
    }

    private void draw(Graphics2D canvas) {
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(Color.WHITE);
        canvas.fill(new Rectangle(size()));
        canvas.setColor(Color.BLACK);
        canvas.setFont(TITLE_FONT);
        canvas.drawString(printable(title), TITLE_HEIGHT / 3, 2 * TITLE_HEIGHT / 3);
        for (int k = 0; k < plots.size(); k++) {
            int left = PLOT_WIDTH * (k % columns());
            int top = TITLE_HEIGHT + PLOT_HEIGHT * (k / columns());
            plots.get(k).chart().draw(canvas, new Rectangle(left, top, PLOT_WIDTH, PLOT_HEIGHT));
        }
    }
}
