package org.lungbench.headless.internal.serve;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.drawing.Box;
import org.lungbench.core.drawing.Chart;
import org.lungbench.core.drawing.SvgSurface;
import org.lungbench.core.recording.Channel;
import org.lungbench.core.recording.Recording;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Report;
import org.lungbench.core.result.Result;
import org.lungbench.core.units.Unit;
import org.lungbench.headless.internal.Commands;
import org.lungbench.headless.internal.Terms;

/** A result as {@code --json} prints it, with the figures and the signals that a request asks for. */
final class ResultJson {
    /** The widths, in pixels, of a figure of the whole result and of one that explains a row. */
    private static final int WIDTH = 900;

    private static final int ROW_WIDTH = 520;

    /** So many values take 400 MB, and half as much again on their way. */
    private static final long MOST_VALUES = 50_000_000;

    private ResultJson() {}

    /** Takes a report of one result. */
    static Map<String, @Nullable Object> of(Report report, Request request, ArrayFiles arrays)
            throws LungbenchException {
        Result result = report.results().get(0);
        Map<String, @Nullable Object> object = plain(report);

        object.put(
                "figures",
                request.among(result.figures()).stream()
                        .map(figure -> figure(figure, report.pressureUnit()))
                        .toList());
        if (request.signals() && result.signals().isPresent()) {
            Recording recording = result.signals().get();
            Map<String, @Nullable Object> signals = signals(recording);
            arrays.source(recording.provenance()).ifPresent(file -> signals.put("origin", file.toString()));
            object.put("signals", signals);
        }
        return object;
    }

    /** Returns the finding behind an error or a message as a result has it, so that a client can word its remedies. */
    static @Nullable Object of(Finding finding, Terms terms) {
        Result result = Result.builder().add(finding).build("", Provenance.of("", ""));
        try {
            return first(plain(new Report(List.of(result), List.of(), Unit.PRESSURE, terms)), "findings");
        } catch (LungbenchException e) {
            Log.passedOver(ResultJson.class, "A message was sent without its finding", e);
            return null;
        }
    }

    private static Map<String, @Nullable Object> plain(Report report) throws LungbenchException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        // The writer has no part in the results that the command has yet to make.
        try (ProvenanceCollector apart = ProvenanceCollector.openApart()) {
            Commands.writeJson(report, text);
            return first(Json.readObject(text.toByteArray()), "results");
        } catch (IOException e) {
            throw new LungbenchException("the writer of JSON gave no valid JSON", e);
        }
    }

    /** Returns the first object in a member that is a list. */
    private static Map<String, @Nullable Object> first(Map<String, @Nullable Object> object, String member) {
        Map<String, @Nullable Object> first = new LinkedHashMap<>();
        if (object.get(member) instanceof List<?> all && all.get(0) instanceof Map<?, ?> members) {
            members.forEach((key, value) -> first.put(String.valueOf(key), value));
        }
        return first;
    }

    private static Map<String, @Nullable Object> figure(Figure figure, Unit pressureUnit) {
        Chart chart = Chart.of(figure);
        int width = figure.row().isPresent() ? ROW_WIDTH : WIDTH;
        SvgSurface svg = new SvgSurface();
        chart.draw(svg, new Box(0, 0, width, chart.height()), chart.from(), chart.to(), pressureUnit);
        return Json.object(
                "title",
                figure.title(),
                "row",
                figure.row().isPresent() ? Integer.valueOf(figure.row().getAsInt()) : null,
                "svg",
                svg.document(width, chart.height()));
    }

    private static Map<String, @Nullable Object> signals(Recording recording) throws LungbenchException {
        long values = (long) recording.size() * recording.channels().size();
        if (values > MOST_VALUES) {
            throw new LungbenchException("the signals have " + values + " values, and a script can take " + MOST_VALUES
                    + " at once; take a part of the time, or a lower rate");
        }
        return Json.object(
                "rate",
                recording.rate(),
                "start",
                recording.time(0),
                "inspiration_positive",
                true,
                "columns",
                recording.channels().stream().map(ResultJson::column).toList(),
                "events",
                recording.events().stream()
                        .map(event ->
                                Json.object("time", event.time(), "duration", event.duration(), "text", event.text()))
                        .toList());
    }

    private static Map<String, @Nullable Object> column(Channel channel) {
        Signal samples = channel.samples();
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * samples.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(samples.toArray());
        return Json.object(
                "name",
                channel.name(),
                "unit",
                channel.unit().symbol(),
                "measures",
                channel.role().toString(),
                "values",
                bytes.array());
    }
}
