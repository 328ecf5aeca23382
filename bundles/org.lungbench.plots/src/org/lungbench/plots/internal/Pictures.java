package org.lungbench.plots.internal;

import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.widgets.Control;

/** Takes pictures of widgets. */
public final class Pictures {
    private Pictures() {}

    public static ImageData of(Control control) {
        Image image =
                new Image(control.getDisplay(), Math.max(1, control.getSize().x), Math.max(1, control.getSize().y));
        GC gc = new GC(image);
        try {
            control.print(gc);
            return image.getImageData();
        } finally {
            gc.dispose();
            image.dispose();
        }
    }
}
