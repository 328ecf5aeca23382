package org.lungbench.reports.internal;

import java.io.IOException;
import java.io.OutputStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.ResultWriter;

/** All figures on one sheet, as vectors. */
public final class SvgWriter implements ResultWriter {
    @Override
    public void write(Report report, OutputStream out) throws IOException, LungbenchException {
        out.write(FigureSheet.of(report).bytes());
    }
}
