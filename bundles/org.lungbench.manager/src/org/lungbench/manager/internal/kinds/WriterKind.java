package org.lungbench.manager.internal.kinds;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.lungbench.cli.PluginKind;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.result.ResultWriter;
import org.lungbench.core.result.Row;
import org.lungbench.core.units.Unit;

/** The kit for writers. */
public final class WriterKind implements PluginKind {
    @Override
    public ExtensionPoint<?> point() {
        return ResultWriter.POINT;
    }

    @Override
    public List<Check> checks() {
        return List.of(new Check("writes a result with absent values and awkward text", (id, given) -> check(id)));
    }

    private static void check(String id) throws LungbenchException {
        Result.Builder result = Result.builder().warn(Cause.NOISE, "\"Quoted\" <text> & more");
        result.summary().number("absent", Unit.PRESSURE, Double.NaN).flag("undecided", null);
        result.row(Row.builder().number("time", Unit.TIME, 1).text("reason", "=1+1, über"));
        result.figure(new Figure(
                "Line",
                new Field("time", Unit.TIME),
                new Figure.Panel(
                        "flow",
                        Unit.FLOW,
                        new Figure.Series("flow", Figure.Style.LINE, Signal.of(0, 1), Signal.of(1, 2)))));
        Report report = new Report(List.of(result.build("check", Provenance.NONE)), List.of(), Unit.PRESSURE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ResultWriter.POINT.get(id).callOn(Path.of("memory"), writer -> {
            writer.write(report, out);
            return true;
        });
        PluginKind.require(out.size() > 0, "it writes nothing");
    }
}
