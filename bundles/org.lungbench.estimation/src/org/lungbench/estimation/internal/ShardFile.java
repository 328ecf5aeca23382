package org.lungbench.estimation.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lungbench.core.AtomicFile;
import org.lungbench.core.InputException;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.Shard;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Provenance;

/**
 * The Monte Carlo fits of one shard of a design, as text with exact numbers.
 * @param design a checksum of the model and the cells; in version 1, also of the settings and the versions
 * @param origin the settings as text, the contributions and the bundles, none of which version 1 has
 * @param fits by the number of the piece: the estimates, their SDs, and 1 if the fit did not converge
 */
record ShardFile(Shard shard, String design, Provenance origin, Map<Long, double[]> fits) {
    private static final int VERSION = 2;
    private static final String MARK = "lungbench-shard ";

    void write(Path file) throws LungbenchException {
        AtomicFile.write(file, out -> {
            out.write((MARK + VERSION + "\n" + shard + "\n" + design + "\n").getBytes(US_ASCII));
            write("setting", origin.settings(), out);
            write("bundle", origin.plugins(), out);
            write("contribution", origin.contributions(), out);
            for (Map.Entry<Long, double[]> fit : new TreeMap<>(fits).entrySet()) {
                out.write(DoubleStream.of(fit.getValue())
                        .mapToObj(Double::toHexString)
                        .collect(Collectors.joining(" ", fit.getKey() + " ", "\n"))
                        .getBytes(US_ASCII));
            }
            out.write("end\n".getBytes(US_ASCII));
        });
    }

    private static void write(String kind, Map<String, ?> entries, OutputStream out) throws IOException {
        for (Map.Entry<String, ?> each : new TreeMap<>(entries).entrySet()) {
            out.write((kind + " " + URLEncoder.encode(each.getKey(), UTF_8) + " "
                            + URLEncoder.encode(String.valueOf(each.getValue()), UTF_8) + "\n")
                    .getBytes(US_ASCII));
        }
    }

    private static Map<String, String> entries(String kind, List<String> lines) {
        Map<String, String> entries = new TreeMap<>();
        lines.stream()
                .map(line -> line.split(" ", -1))
                .filter(words -> words.length == 3 && words[0].equals(kind))
                .forEach(words -> entries.put(URLDecoder.decode(words[1], UTF_8), URLDecoder.decode(words[2], UTF_8)));
        return entries;
    }

    static ShardFile read(Path file) throws InputException {
        try {
            if (Files.size(file) > 1 << 30) {
                throw new InputException(file, "the file is too large: the limit for a shard is 1 GiB");
            }
            List<String> lines = Files.readAllLines(file, ISO_8859_1);
            if (lines.isEmpty() || !lines.get(0).matches(MARK + "\\d{1,9}")) {
                throw new InputException(file, "it is not a shard of a design");
            }
            String version = lines.get(0).substring(MARK.length());
            if (Integer.parseInt(version) > VERSION) {
                throw InputException.newerFormat(file, version, VERSION);
            }
            if (lines.size() < 4 || !lines.get(lines.size() - 1).equals("end")) {
                throw new InputException(file, "the file is truncated; run its shard again");
            }
            Map<Long, double[]> fits = new HashMap<>();
            List<String> body = lines.subList(3, lines.size() - 1);
            List<String> head = body.stream()
                    .takeWhile(line -> line.matches("(setting|bundle|contribution) .*"))
                    .toList();
            for (String line : body.subList(head.size(), body.size())) {
                String[] words = line.split(" ");
                fits.put(
                        Long.valueOf(words[0]),
                        Stream.of(words)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray());
            }
            return new ShardFile(
                    Shard.parse(lines.get(1)),
                    lines.get(2),
                    Provenance.restore(
                                    "", "", Map.of(), new TreeMap<>(entries("setting", head)), entries("bundle", head))
                            .restoring(entries("contribution", head), Map.of()),
                    fits);
        } catch (IOException e) {
            throw new InputException(file, e);
        } catch (IllegalArgumentException | UsageException e) {
            throw new InputException(file, "the shard is damaged: " + e.getMessage());
        }
    }

    private boolean isVersionOne() {
        return origin.plugins().isEmpty();
    }

    /** A later release may know more settings, so only those that both have are compared. */
    private Optional<String> difference(ShardFile other) {
        if (!design.equals(other.design)) {
            return Optional.of(
                    isVersionOne() || other.isVersionOne()
                            ? "its model, settings, cells or plug-in versions differ"
                            : "its model or its cells differ");
        }
        return origin.settings().entrySet().stream()
                .filter(each -> !String.valueOf(each.getValue())
                        .equals(String.valueOf(other.origin.settings().getOrDefault(each.getKey(), each.getValue()))))
                .findFirst()
                .map(each -> "its " + each.getKey() + " is " + each.getValue());
    }

    /**
     * Joins a complete set of shards. They may come from another release, if they all come from the same.
     *
     * @param wanted describes the design that is being merged
     */
    static ShardFile merge(List<Path> files, ShardFile wanted) throws LungbenchException {
        Map<Long, double[]> fits = new HashMap<>();
        Set<Shard> seen = new LinkedHashSet<>();
        Optional<ShardFile> first = Optional.empty();
        Provenance all = Provenance.NONE;
        for (Path file : files) {
            ShardFile part = read(file);
            Optional<String> difference = first.flatMap(part::difference)
                    .or(() -> part.isVersionOne() ? Optional.empty() : part.difference(wanted));
            if (difference.isPresent()) {
                throw new InputException(file, "it is a shard of another design: " + difference.get());
            }
            for (Map.Entry<String, String> bundle : part.origin().plugins().entrySet()) {
                String other = all.plugins().getOrDefault(bundle.getKey(), bundle.getValue());
                if (!other.equals(bundle.getValue())) {
                    throw new InputException(
                            file,
                            "it was made with version " + bundle.getValue() + " of " + bundle.getKey()
                                    + ", and another shard with " + other);
                }
            }
            all = all.withPartsOf(part.origin());
            first = first.or(() -> Optional.of(part));
            if (seen.stream().anyMatch(other -> other.count() != part.shard().count())) {
                throw new InputException(
                        file,
                        "it is shard " + part.shard() + ", and others are of "
                                + seen.iterator().next().count());
            }
            seen.add(part.shard());
            fits.putAll(part.fits());
        }
        int count = seen.stream()
                .findFirst()
                .orElseThrow(() -> new LungbenchException("there are no .shard files to merge"))
                .count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .mapToObj(k -> new Shard(k, count))
                .filter(shard -> !seen.contains(shard))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            throw new LungbenchException("missing: shard " + String.join(", ", missing));
        }
        return new ShardFile(Shard.WHOLE, wanted.design(), all, fits);
    }
}
