package org.lungbench.plots.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Display;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.recording.Span;

/** Draws with SWT, on the screen or on an image. */
public final class GcSurface implements Surface {
    /** The text of a chart has this part of the usual size, which leaves more room to the data. */
    private static final double SMALLER = 0.84;

    private final GC gc;
    private final Font plain;
    private final int lineHeight;

    /** Measuring a text is slow, and a chart measures the same few again and again. */
    private final Map<String, Integer> lengths = new HashMap<>();

    public GcSurface(GC gc) {
        this.gc = gc;
        plain = font(SWT.NORMAL);
        gc.setFont(plain);
        lineHeight = gc.getFontMetrics().getHeight();
    }

    private static Font font(int style) {
        String name = GcSurface.class.getName() + style;
        if (!JFaceResources.getFontRegistry().hasValueFor(name)) {
            FontDescriptor usual = JFaceResources.getDefaultFontDescriptor();
            JFaceResources.getFontRegistry()
                    .put(
                            name,
                            usual.setStyle(style)
                                    .setHeight((int) Math.round(SMALLER * usual.getFontData()[0].getHeight()))
                                    .getFontData());
        }
        return JFaceResources.getFont(name);
    }

    public static Color colour(int rgb) {
        return new Color(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
    }

    /** Returns what some drawing leaves on white paper of a size. */
    public static ImageData picture(Point size, Consumer<Surface> drawing) {
        Image image = new Image(Display.getCurrent(), Math.max(1, size.x), Math.max(1, size.y));
        GC gc = new GC(image);
        try {

            drawing.accept(new GcSurface(gc));
            return image.getImageData();
        } finally {
            gc.dispose();
            image.dispose();
        }
    }

    private void use(Face face) {
        Font font = face == Face.BOLD ? font(SWT.BOLD) : plain;
        if (!font.equals(gc.getFont())) {
            gc.setFont(font);
        }
    }

    @Override
    public double length(String text, Face face) {
        return lengths.computeIfAbsent((face == Face.BOLD) + text, key -> {
            use(face);
            return gc.stringExtent(text).x;
        });
    }

    @Override
    public double lineHeight() {
        return lineHeight;
    }

    @Override
    public void text(String text, double x, double y, int colour, Face face) {
        use(face);
        gc.setForeground(colour(colour));
        if (face == Face.VERTICAL) {
            Transform turn = new Transform(gc.getDevice());
            turn.translate(Math.round(x), Math.round(y));
            turn.rotate(-90);
            gc.setTransform(turn);
            gc.drawString(text, 0, 0, true);
            gc.setTransform(null);
            turn.dispose();
        } else {
            gc.drawString(text, (int) Math.round(x), (int) Math.round(y), true);
        }
    }

    @Override
    public void fill(Box box, int colour) {
        gc.setBackground(colour(colour));
        gc.fillRectangle((int) Math.round(box.left()), (int) Math.round(box.top()), (int) Math.round(box.width()), (int)
                Math.round(box.height()));
    }

    @Override
    public void line(Pen pen, double[] x, double[] y) {
        gc.setAntialias(SWT.ON);
        gc.setForeground(colour(pen.colour()));
        gc.setLineAttributes(new LineAttributes(
                (float) pen.width(),
                SWT.CAP_FLAT,
                SWT.JOIN_BEVEL,
                pen.dashed() ? SWT.LINE_CUSTOM : SWT.LINE_SOLID,
                pen.dashed() ? new float[] {5, 4} : null,
                0,
                10));
        // SWT moves a line of an odd width by half a pixel, so that whole positions are the middles of pixels.
        double shift = (int) pen.width() % 2 == 1 ? 0.5 : 0;
        org.eclipse.swt.graphics.Path path = new org.eclipse.swt.graphics.Path(gc.getDevice());
        for (Span run : Span.where(x.length, i -> Double.isFinite(x[i] + y[i]))) {
            path.moveTo((float) (x[run.from()] - shift), (float) (y[run.from()] - shift));
            for (int i = run.from() + 1; i < run.to(); i++) {
                path.lineTo((float) (x[i] - shift), (float) (y[i] - shift));
            }
        }
        gc.drawPath(path);
        path.dispose();
        gc.setLineAttributes(new LineAttributes(1));
    }

    @Override
    public void dots(double[] x, double[] y, double radius, int colour) {
        gc.setAntialias(SWT.ON);
        gc.setBackground(colour(colour));
        int size = (int) Math.round(2 * radius);
        for (int i = 0; i < x.length; i++) {
            gc.fillOval((int) Math.round(x[i] - radius), (int) Math.round(y[i] - radius), size, size);
        }
    }

    @Override
    public void columns(double left, double[] tops, double[] bottoms, int colour) {
        gc.setAntialias(SWT.OFF);
        gc.setBackground(colour(colour));
        for (int i = 0; i < tops.length; i++) {
            if (Double.isFinite(tops[i] + bottoms[i])) {
                gc.fillRectangle((int) left + i, (int) tops[i], 1, (int) bottoms[i] - (int) tops[i] + 1);
            }
        }
    }
}
