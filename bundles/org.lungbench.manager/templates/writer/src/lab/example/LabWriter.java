package lab.example;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;

/** Writes each value of each summary on a line of its own, in Pa, L and s. */
public final class LabWriter implements ResultWriter {
    @Override
    public void write(Report report, OutputStream out) throws IOException {
        for (Result result : report.results()) {
            for (Field field : result.summary().fields()) {
                String line = result.method() + " " + field.name() + " "
                        + result.summary().text(field.name()) + " "
                        + field.unit().symbol();
                out.write((line.strip() + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
    }

    @Override
    public boolean draws() {
        return false;
    }
}
