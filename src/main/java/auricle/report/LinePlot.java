package auricle.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Lines over two axes. A point that its axes cannot show, such as a NaN, leaves a gap. */
public record LinePlot(Axis x, Axis y, List<Line> lines) {
    private static final int MAX_MARKED_POINTS = 40;
    /** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    public enum Scale {
        LINEAR,
        FROM_ZERO,
        LOG2,
        LOG10
    }

    public record Axis(String label, Scale scale) {
        private boolean isLogarithmic() {
            return scale == Scale.LOG2 || scale == Scale.LOG10;
        }

        private boolean shows(double value) {
            return Double.isFinite(value) && (value > 0 || !isLogarithmic());
        }

        private ValueAxis drawn() {
            NumberFormat format =
                    new DecimalFormat("#,##0.############", DecimalFormatSymbols.getInstance(Locale.ROOT));
            if (isLogarithmic()) {
                LogAxis axis = new LogAxis(Figure.printable(label));
                axis.setBase(scale == Scale.LOG2 ? 2 : 10);
                axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
                axis.setNumberFormatOverride(format);
                axis.setMinorTickCount(1);
                return axis;
            }
            NumberAxis axis = new NumberAxis(Figure.printable(label));
            axis.setAutoRangeIncludesZero(scale == Scale.FROM_ZERO);
            axis.setNumberFormatOverride(format);
            return axis;
        }
    }

    /** The name differs from those of the plot's other lines. */
    public record Line(String name, double[] x, double[] y) {}

    JFreeChart chart() {
        XYSeriesCollection data = new XYSeriesCollection();
        XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
        renderer.setDrawSeriesLineAsPath(true);
        for (Line line : lines) {
            int index = data.getSeriesCount();
            renderer.setSeriesPaint(index, new Color(COLOURS[index % COLOURS.length]));
            renderer.setSeriesStroke(index, new BasicStroke(1.5f));
            renderer.setSeriesShapesVisible(index, line.x().length <= MAX_MARKED_POINTS);
            data.addSeries(series(line));
        }
        XYPlot plot = new XYPlot(data, x.drawn(), y.drawn(), renderer);
        JFreeChart chart = new JFreeChart(null, Figure.TITLE_FONT, plot, lines.size() > 1);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }

    private XYSeries series(Line line) {
        XYSeries series = new XYSeries(Figure.printable(line.name()), false);
        for (int k = 0; k < line.x().length; k++) {
            if (x.shows(line.x()[k])) {
                series.add(line.x()[k], y.shows(line.y()[k]) ? line.y()[k] : Double.NaN, false);
            }
        }
        return series;
    }
}
