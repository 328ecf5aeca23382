package org.lungbench.core.drawing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.units.Unit;

/** Holds what is drawn against the labels of the axes, as a reader of the figure would. */
class ChartTest {
    private static final Pattern LABEL = Pattern.compile("<text x=\"[\\d.]+\" y=\"([\\d.]+)\"[^>]*>([−\\d.]+)</text>");

    /** Keeps the extremes of the lines and columns, and the boxes of the texts. */
    private static final class Recorder implements Surface {
        private final SvgSurface metrics = new SvgSurface();
        private final DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics down = new DoubleSummaryStatistics();
        private final List<Box> texts = new ArrayList<>();

        @Override
        public double length(String text, Face face) {
            return metrics.length(text, face);
        }

        @Override
        public double lineHeight() {
            return metrics.lineHeight();
        }

        @Override
        public void text(String text, double x, double y, int colour, Face face) {
            double length = length(text, face);
            texts.add(
                    face == Face.VERTICAL
                            ? new Box(x, y - length, lineHeight(), length)
                            : new Box(x, y + 2, length, lineHeight() - 4));
        }

        @Override
        public void fill(Box box, int colour) {}

        @Override
        public void line(Pen pen, double[] x, double[] y) {
            DoubleStream.of(x).filter(Double::isFinite).forEach(across);
            DoubleStream.of(y).filter(Double::isFinite).forEach(down);
        }

        @Override
        public void dots(double[] x, double[] y, double radius, int colour) {}

        @Override
        public void columns(double left, double[] tops, double[] bottoms, int colour) {
            line(
                    new Pen(colour, 1, false),
                    new double[] {left, left + tops.length},
                    DoubleStream.concat(DoubleStream.of(tops), DoubleStream.of(bottoms))
                            .toArray());
        }
    }

    private static Figure.Panel panel(String name, Signal values) {
        return new Figure.Panel(
                name,
                Unit.PRESSURE,
                new Figure.Series(name, Figure.Style.LINE, Signal.times(0, 1000, values.size()), values));
    }

    @Test
    void aLevelIsDrawnBesideItsLabelInTheUnitThatIsShown() {
        Chart chart = Chart.of(new Figure(
                "", new Field("time", Unit.TIME), panel("pressure", Signal.generate(200, i -> 10 * 98.0665))));
        SvgSurface svg = new SvgSurface();
        Chart.Layout layout = chart.draw(svg, new Box(0, 0, 600, 300), chart.from(), chart.to(), Unit.of("cmH2O"));
        String document = svg.document(600, 300);
        Matcher trace = Pattern.compile("d=\"M[\\d.]+ ([\\d.]+)").matcher(document);
        assertTrue(trace.find());
        double row = Double.parseDouble(trace.group(1));
        assertEquals(layout.panels().get(0).pixel(980.665), row, 0.06);
        // The middle of a digit lies 4 pixels above its base line.
        assertEquals(
                List.of("10.0"),
                LABEL.matcher(document)
                        .results()
                        .filter(label -> Math.abs(Double.parseDouble(label.group(1)) - 4 - row) < 1)
                        .map(label -> label.group(2))
                        .toList());
    }

    @Test
    void oneSampleAmongMillionsIsDrawnAtItsHeightAndNothingBeyondTheAxis() {
        Chart chart = Chart.of(new Figure(
                "",
                new Field("time", Unit.TIME),
                panel("pressure", Signal.generate(3_000_001, i -> i == 1_234_567 ? 7000 : i % 50))));
        for (double half : new double[] {1200, 30, 1, 0.0016}) {
            Recorder drawn = new Recorder();
            Chart.Layout layout =
                    chart.draw(drawn, new Box(0, 0, 900, 300), 1234.567 - half, 1234.567 + half, Unit.PRESSURE);
            assertEquals(layout.panels().get(0).pixel(7000), drawn.down.getMin(), 1e-6);
            assertEquals(layout.x().start(), drawn.across.getMin(), 1);
            assertEquals(layout.x().end(), drawn.across.getMax(), 1);
        }
    }

    @Test
    void noTextLeavesTheFigureOrCoversAnother() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Figure.Panel> panels = IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(k -> {
                        double size = Math.pow(10, random.nextInt(14) - 4);
                        return panel(
                                "pressure ".repeat(1 + random.nextInt(5)).strip(),
                                Signal.generate(300, i -> size * random.nextGaussian()));
                    })
                    .toList();
            Chart chart = Chart.of(new Figure(
                    "A title ".repeat(random.nextInt(20)), new Field("time", Unit.TIME), panels, OptionalInt.empty()));
            Box box = new Box(0, 0, 300 + random.nextInt(900), 400 + random.nextInt(500));
            Recorder drawn = new Recorder();
            chart.draw(drawn, box, chart.from(), chart.to(), Unit.of("kPa"));
            for (Box text :
                    drawn.texts.stream().filter(each -> each.width() > 0).toList()) {
                assertTrue(
                        text.left() >= 0
                                && text.top() >= 0
                                && text.right() <= box.right()
                                && text.bottom() <= box.bottom(),
                        trial + ": " + text);
                drawn.texts.stream()
                        .filter(other -> other != text)
                        .forEach(other -> assertFalse(
                                text.left() < other.right()
                                        && other.left() < text.right()
                                        && text.top() < other.bottom()
                                        && other.top() < text.bottom(),
                                text + " covers " + other));
            }
        }
    }
}
