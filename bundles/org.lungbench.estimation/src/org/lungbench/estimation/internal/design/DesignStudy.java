package org.lungbench.estimation.internal.design;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Parallel;
import org.lungbench.core.Progress;
import org.lungbench.core.Release;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.recording.Signal;
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Field;
import org.lungbench.core.result.Figure;
import org.lungbench.core.result.Finding;
import org.lungbench.core.result.Provenance;
import org.lungbench.core.result.ProvenanceCollector;
import org.lungbench.core.result.Remedy;
import org.lungbench.core.result.Result;
import org.lungbench.core.settings.Setting;
import org.lungbench.core.settings.Settings;
import org.lungbench.core.units.Unit;
import org.lungbench.estimation.Design;
import org.lungbench.estimation.FreeParameters;
import org.lungbench.estimation.internal.fit.FitSettings;
import org.lungbench.estimation.internal.fit.Unknowns;
import org.lungbench.simulation.Simulation;

/** Works through the cells of a design, and recommends one. */
public final class DesignStudy implements Design.Plan {
    private static final Setting<Double> PRECISION = Setting.number(
            "precision", Unit.FRACTION, Double.NaN, 1e-9, 10, "The d_MSE to meet; auto is 5 % above the best");
    private static final Setting<Integer> REPEATS =
            Setting.integer("repeats", 0, 0, 1_000_000, "Noisy fits for each cell, to check the prediction");

    public static final Settings DEFAULTS = Settings.defaults(
            List.<Setting<?>>of(PRECISION, REPEATS, FitSettings.SENSITIVITIES, FitSettings.SEED, Parallel.THREADS));

    /** A setting of the design itself has this before its name, if the model has one of that name too. */
    static final String OWN = "design.";

    private static final Cause EARLIER_SHARDS = Cause.of("other release");
    private static final int MOST_CELLS = 10_000;
    private static final double NEAR_THE_BEST = 1.05;

    private final Simulation simulation;
    private final Settings settings;
    private final int repeats;
    private final List<DesignCell> cells;
    private final Provenance predicted;
    private final String fingerprint;

    /** Predicts the precision in each cell. */
    public DesignStudy(
            Simulation simulation, Settings settings, FreeParameters free, List<Simulation> plans, Progress progress)
            throws LungbenchException {
        this.simulation = simulation;
        this.settings = settings;
        repeats = settings.get(REPEATS);
        if (simulation.number("pressure_noise") <= 0 || simulation.number("flow_noise") <= 0) {
            throw new UsageException("a design needs pressure_noise and flow_noise above 0");
        }
        if (repeats == 1) {
            throw new UsageException("repeats must be 0, or at least 2");
        }
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            Progress part = progress.part(0, 1.0 / (1 + repeats));
            cells = Parallel.map(
                    plans.size(),
                    settings.get(Parallel.THREADS),
                    part,
                    k -> new DesignCell(plans.get(k), free, settings));
            fingerprint = fingerprint(simulation.provenance().restoring(Map.of(), used.files()));
            predicted = used.addTo(provenance(plans, settings));
        }
    }

    @Override
    public Result run(Progress progress) throws LungbenchException {
        ShardFile whole = fitted(Shard.WHOLE, progress);
        return report(whole.fits()).build("design", predicted.withPartsOf(whole.origin()));
    }

    @Override
    public void runShard(Shard shard, Path file, Progress progress) throws LungbenchException {
        if (repeats == 0) {
            throw new UsageException(
                    "only the fits of a Monte Carlo design are dealt into shards",
                    Remedy.state(REPEATS, "asks for them"));
        }
        fitted(shard, progress).write(file);
    }

    @Override
    public Result merge(List<Path> files) throws LungbenchException {
        ShardFile wanted = describe(Shard.WHOLE, predicted, Map.of());
        ShardFile whole = ShardFile.merge(files, wanted);
        if (whole.fits().size() != (long) cells.size() * repeats) {
            throw new LungbenchException(
                    Cause.FILE,
                    "the shards hold " + whole.fits().size() + " fits, and this design has "
                            + (long) cells.size() * repeats);
        }
        Result.Builder result = report(whole.fits());
        Map<String, String> versions = whole.origin().plugins();
        if (versions.isEmpty()) {
            result.warn(
                    EARLIER_SHARDS,
                    "The shards were made by Lungbench 1.0. They belong together, but that release did"
                            + " not record their settings, so make sure that this is the command that made them.");
        } else if (!whole.origin().hasInstalledVersions()) {
            result.warn(
                    EARLIER_SHARDS,
                    "The fits were made by " + Release.of(versions)
                            + ", with other versions of its bundles than are installed. The"
                            + " provenance lists theirs; the predictions are those of the installed ones.");
        }
        List<String> unchecked = whole.unrecorded(wanted);
        if (!versions.isEmpty() && !unchecked.isEmpty()) {
            result.warn(
                    EARLIER_SHARDS,
                    "The shards do not record " + String.join(", ", unchecked)
                            + ", so make sure that each was made with the values of this command.");
        }
        return result.build("design", predicted.withPartsOf(whole.origin()));
    }

    private ShardFile fitted(Shard shard, Progress progress) throws LungbenchException {
        try (ProvenanceCollector used = ProvenanceCollector.open()) {
            Map<Long, double[]> fits = fit(shard, progress);
            return describe(shard, used.addTo(predicted), fits);
        }
    }

    /** The pieces of work are the fits, numbered through all cells. Each has its own seed. */
    private Map<Long, double[]> fit(Shard shard, Progress progress) throws LungbenchException {
        Map<Long, double[]> fits = new HashMap<>();
        for (int k = 0; k < cells.size() && repeats > 0; k++) {
            long first = (long) k * repeats;
            long[] seeds = new SplittableRandom((long) settings.get(FitSettings.SEED) << 32 | k)
                    .longs(repeats)
                    .toArray();
            long[] own =
                    LongStream.range(first, first + repeats).filter(shard::has).toArray();
            long[] ownSeeds = LongStream.of(own)
                    .map(piece -> seeds[(int) (piece - first)])
                    .toArray();
            Progress part = progress.part((double) k / cells.size(), (k + 1.0) / cells.size());
            List<double[]> done = cells.get(k).fit(ownSeeds, settings.get(Parallel.THREADS), part);
            IntStream.range(0, own.length).forEach(i -> fits.put(own[i], done.get(i)));
        }
        return fits;
    }

    private ShardFile describe(Shard shard, Provenance origin, Map<Long, double[]> fits) {
        Map<String, Object> deciding = new TreeMap<>(predicted.settings());
        for (String name : List.of(Parallel.THREADS.name(), PRECISION.name())) {
            deciding.remove(simulation.lung().settings().declares(name) ? OWN + name : name);
        }
        String model = origin.sha256().isEmpty() ? origin.input() : "the file with the SHA-256 " + origin.sha256();
        String free =
                cells.stream().flatMap(cell -> cell.names().stream()).distinct().collect(Collectors.joining(","));
        Map<String, Object> chosen =
                Map.of("model", model, "protocol", simulation.protocol(), "list of free parameters", free);
        Provenance described = Provenance.restore("", "", chosen, deciding, Map.of());
        return new ShardFile(shard, fingerprint, described.withPartsOf(origin), fits);
    }

    /** Stored shards hold this checksum, so what goes into it cannot change. */
    private String fingerprint(Provenance read) {
        return Provenance.checksum(List.of(
                        read.sha256().isEmpty() ? read.input() : read.sha256(),
                        new TreeSet<>(read.files().values()),
                        simulation.protocol(),
                        cells.stream()
                                .map(cell -> List.of(
                                        cell.valve(),
                                        cell.closing(),
                                        cell.hold(),
                                        cell.unknowns().variables()))
                                .toList())
                .toString());
    }

    private Result.Builder report(Map<Long, double[]> fits) throws LungbenchException {
        Result.Builder result = Result.builder();
        simulation.lung().findings().forEach(result::add);
        for (int k = 0; k < cells.size(); k++) {
            DesignCell cell = cells.get(k);
            List<double[]> own = LongStream.range((long) k * repeats, (k + 1L) * repeats)
                    .mapToObj(piece -> fits.getOrDefault(piece, new double[0]))
                    .toList();
            if (own.stream().anyMatch(fit -> fit.length != 2 * cell.names().size() + 1)) {
                throw new LungbenchException(Cause.FILE, "the shards are damaged: they lack fits of cell " + (k + 1));
            }
            result.row(cell.row(own));
        }
        recommend(result);
        draw(result);
        return result;
    }

    public static List<Simulation> plans(
            Simulation simulation, List<String> valves, List<Double> closings, List<Double> holds)
            throws UsageException {
        if ((long) Math.max(1, valves.size()) * Math.max(1, closings.size()) * Math.max(1, holds.size()) > MOST_CELLS) {
            throw new UsageException("a design may have " + MOST_CELLS + " cells at most");
        }
        return vary(vary(vary(List.of(simulation), "valve", valves), "hold", holds), "closing", closings);
    }

    private static List<Simulation> vary(List<Simulation> plans, String setting, List<?> values) throws UsageException {
        List<Simulation> varied = new ArrayList<>();
        for (Simulation plan : plans) {
            for (Object value : values) {
                varied.add(plan.with(Map.of(setting, String.valueOf(value))));
            }
        }
        return values.isEmpty() ? plans : varied;
    }

    private void recommend(Result.Builder result) {
        double best = cells.stream().mapToDouble(DesignCell::mse).min().orElseThrow();
        double target = settings.get(PRECISION).isNaN() ? NEAR_THE_BEST * best : settings.get(PRECISION);
        Optional<DesignCell> choice = cells.stream()
                .filter(cell -> cell.mse() <= target && Double.isFinite(cell.mse()))
                .min(Comparator.comparingDouble((DesignCell cell) -> -cell.closing())
                        .thenComparingDouble(DesignCell::hold)
                        .thenComparingDouble(DesignCell::mse));
        double closing = choice.map(DesignCell::closing).orElse(Double.NaN);
        double hold = choice.map(DesignCell::hold).orElse(Double.NaN);
        double mse = choice.map(DesignCell::mse).orElse(Double.NaN);
        result.summary()
                .number("best_d_mse", Unit.FRACTION, best)
                .number("precision", Unit.FRACTION, target)
                .text("recommended_valve", choice.map(DesignCell::valve).orElse(""))
                .number("recommended_closing", Unit.TIME, closing)
                .number("recommended_hold", Unit.TIME, hold)
                .number("recommended_d_mse", Unit.FRACTION, mse);
        DesignCell first = cells.get(0);
        List<String> lost = IntStream.range(0, first.names().size())
                .filter(k -> cells.stream().map(DesignCell::relativeSd).allMatch(d -> k < d.size() && !(d.get(k) < 1)))
                .mapToObj(first.names()::get)
                .toList();
        if (!lost.isEmpty()) {
            result.warn(
                    Unknowns.UNDETERMINED,
                    "No cell determines " + String.join(", ", lost) + " to better than 100 %.",
                    Remedy.argument("fix", first.unknowns().firstFixable(lost), "leaves one of them out"));
        }
        if (!Double.isFinite(best)) {
            result.fail(
                    Unknowns.UNDETERMINED, "the experiment cannot tell the parameters apart, so d_MSE has no bound");
        } else if (choice.isEmpty()) {
            result.add(Finding.withheld(
                    Cause.of("precision"),
                    "No cell meets the precision of " + Unit.of("%").format(target) + "; the best has "
                            + Unit.of("%").format(best) + "."));
        }
    }

    private void draw(Result.Builder result) {
        List<Figure.Panel> panels = new ArrayList<>();
        grouped(cells, DesignCell::valve).forEach((valve, ofValve) -> {
            List<Figure.Series> curves = new ArrayList<>();
            grouped(ofValve, DesignCell::hold).forEach((hold, curve) -> {
                curve.sort(Comparator.comparingDouble(DesignCell::closing));
                curves.add(new Figure.Series(
                        "hold " + Unit.of("ms").format(hold),
                        curve.size() > 1 ? Figure.Style.LINE : Figure.Style.POINTS,
                        Signal.of(curve, DesignCell::closing),
                        Signal.of(curve, DesignCell::mse)));
            });
            panels.add(new Figure.Panel(new Field("dMSE, " + valve, Unit.FRACTION), curves));
        });
        result.figure(new Figure(
                "Precision against valve timing", new Field("closing_time", Unit.TIME), panels, OptionalInt.empty()));
    }

    private static <K> Map<K, List<DesignCell>> grouped(List<DesignCell> cells, Function<DesignCell, K> key) {
        return cells.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /**
     * Joins the provenances of the cells, and adds the settings of the design. A setting whose value differs among the
     * cells has all its values, between commas.
     */
    private static Provenance provenance(List<Simulation> plans, Settings design) {
        Map<String, Set<Object>> values = new LinkedHashMap<>();
        Provenance parts = Provenance.NONE.withSettings(design).withBundleOf(DesignStudy.class);
        for (Simulation plan : plans) {
            Provenance own = plan.provenance();
            own.settings()
                    .forEach((name, value) -> values.computeIfAbsent(name, key -> new LinkedHashSet<>())
                            .add(value));
            parts = parts.withPartsOf(own);
        }
        Map<String, Object> settings = new LinkedHashMap<>();
        values.forEach((name, all) -> settings.put(
                name,
                all.size() == 1
                        ? all.iterator().next()
                        : all.stream().map(String::valueOf).collect(Collectors.joining(","))));
        Simulation first = plans.get(0);
        design.toMap()
                .forEach((name, value) ->
                        settings.put(first.lung().settings().declares(name) ? OWN + name : name, value));
        Provenance model = first.provenance();
        return Provenance.restore(model.input(), model.sha256(), model.reading(), settings, Map.of())
                .withPartsOf(parts);
    }
}
