package org.lungbench.reports.internal;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.ResultWriter;

/** The sheet of figures as pixels, at twice its size on a screen. It needs fonts, and no display. */
public final class PngWriter implements ResultWriter {
    private static final int SCALE = 2;
    private static final int TALLEST = 16_000;

    @Override
    public void write(Report report, OutputStream out) throws IOException, LungbenchException {
        FigureSheet sheet = FigureSheet.of(report);
        if (sheet.height() > TALLEST) {
            throw new LungbenchException("there are too many figures for one picture; write .html or .svg instead");
        }
        System.setProperty("java.awt.headless", "true");
        try {
            BufferedImage image = paint(sheet);
            try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            }
        } catch (LinkageError | InternalError e) {
            throw new LungbenchException(
                    "PNG needs FreeType, Fontconfig and a font, which this Java cannot find; .svg" + " needs none", e);
        }
    }

    private static BufferedImage paint(FigureSheet sheet) {
        SVGDocument document = Objects.requireNonNull(
                new SVGLoader().load(new ByteArrayInputStream(sheet.bytes()), null, LoaderContext.createDefault()));
        BufferedImage image = new BufferedImage(
                SCALE * FigureSheet.WIDTH, (int) (SCALE * sheet.height()), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(SCALE, SCALE);
        document.render(null, graphics);
        graphics.dispose();
        return image;
    }
}
