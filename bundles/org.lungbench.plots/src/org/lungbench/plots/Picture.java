package org.lungbench.plots;

import java.util.List;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Surface;
import org.lungbench.core.drawing.SvgSurface;
import org.lungbench.plots.internal.GcSurface;

/**
 * A widget that can draw what it shows on another surface, so that a file gets the layout of the screen.
 *
 * @since 1.1
 */
public interface Picture {
    /** Returns its size on the screen. */
    Point size();

    /** Draws it into a box. */
    void draw(Surface surface, Box box);

    /** Returns an SVG document with some pictures side by side. */
    static String svg(List<? extends Picture> pictures) {
        SvgSurface surface = new SvgSurface();
        Point size = drawAll(pictures, surface);
        return surface.document(size.x, size.y);
    }

    /** Returns the pixels of some pictures side by side. Call it on the UI thread. */
    static ImageData pixels(List<? extends Picture> pictures) {
        return GcSurface.picture(
                new Point(
                        pictures.stream().mapToInt(each -> each.size().x).sum(),
                        pictures.stream().mapToInt(each -> each.size().y).max().orElse(0)),
                surface -> drawAll(pictures, surface));
    }

    private static Point drawAll(List<? extends Picture> pictures, Surface surface) {
        Point whole = new Point(0, 0);
        for (Picture picture : pictures) {
            Point size = picture.size();
            picture.draw(surface, new Box(whole.x, 0, size.x, size.y));
            whole = new Point(whole.x + size.x, Math.max(whole.y, size.y));
        }
        return whole;
    }
}
