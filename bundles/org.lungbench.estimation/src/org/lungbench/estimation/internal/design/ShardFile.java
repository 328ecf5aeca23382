package org.lungbench.estimation.internal.design;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
import org.lungbench.core.result.Cause;
import org.lungbench.core.result.Provenance;

/**
 * The Monte Carlo fits of one shard of a design, as text with exact numbers.
 * @param design a checksum of the model and the cells; in version 1, also of the settings and the versions
 * @param origin the settings as text, the contributions and the bundles, none of which version 1 has; from version 3
 *     on also the files, and as its reading the model, the protocol and the free parameters
 * @param fits by the number of the piece: the estimates, their SDs, and 1 if the fit did not converge
 */
record ShardFile(Shard shard, String design, Provenance origin, Map<Long, double[]> fits) {
    private static final int VERSION = 3;
    private static final String MARK = "lungbench-shard ";

    /** The settings that tell the cells apart. Version 2 has their defaults, and not the values of its cells. */
    private static final List<String> OF_THE_CELLS = List.of("valve", "closing", "hold");

    void write(Path file) throws LungbenchException {
        AtomicFile.write(file, out -> {
            out.write((MARK + VERSION + "\n" + shard + "\n" + design + "\n").getBytes(US_ASCII));
            write("choice", origin.reading(), out);
            write("setting", origin.settings(), out);
            write("file", origin.files(), out);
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
                    .takeWhile(line -> line.matches("(choice|setting|file|bundle|contribution) .*"))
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
            Map<String, Object> settings = new TreeMap<>(entries("setting", head));
            if (Integer.parseInt(version) == 2) {
                settings.keySet().removeAll(OF_THE_CELLS);
            }
            return new ShardFile(
                    Shard.parse(lines.get(1)),
                    lines.get(2),
                    Provenance.restore(
                                    "", "", new TreeMap<>(entries("choice", head)), settings, entries("bundle", head))
                            .restoring(entries("contribution", head), entries("file", head)),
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

    /** Lists the settings of a design that these shards cannot be checked for. */
    List<String> unrecorded(ShardFile wanted) {
        return wanted.origin.settings().keySet().stream()
                .filter(name -> !origin.settings().containsKey(name) && !OF_THE_CELLS.contains(name))
                .toList();
    }

    /** A later release may know more settings, so only what both have is compared. */
    private Optional<String> difference(ShardFile other) {
        List<String> found = new ArrayList<>();
        compare("its ", origin.reading(), other.origin.reading(), other, found);
        Map<String, Object> settings = new TreeMap<>(origin.settings());
        // Of two settings with one name, version 2 has only the one that is now written after its owner.
        settings.keySet()
                .removeIf(name -> Stream.of("protocol.", DesignStudy.OWN)
                        .anyMatch(owner -> other.origin.settings().containsKey(owner + name)
                                && origin.reading().isEmpty()));
        compare("its ", settings, other.origin.settings(), other, found);
        compare("the SHA-256 of its file ", origin.files(), other.origin.files(), other, found);
        compare("the plug-in of its ", origin.contributions(), other.origin.contributions(), other, found);
        if (found.isEmpty() && !design.equals(other.design)) {
            found.add(
                    isVersionOne() || other.isVersionOne()
                            ? "its model, settings, cells or plug-in versions differ"
                            : origin.reading().isEmpty()
                                    ? "its model or its cells differ"
                                    : "the bounds of its parameters, or the files that it read, differ");
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", found));
    }

    private void compare(String lead, Map<String, ?> own, Map<String, ?> others, ShardFile other, List<String> found) {
        for (Map.Entry<String, ?> each : own.entrySet()) {
            String value = String.valueOf(each.getValue());
            String rival = others.containsKey(each.getKey()) ? String.valueOf(others.get(each.getKey())) : value;
            // Two machines may keep one file under different names.
            boolean sameFile = origin.files()
                    .getOrDefault(value, value)
                    .equals(other.origin.files().getOrDefault(rival, rival));
            if (!value.equals(rival) && !sameFile) {
                found.add(lead + each.getKey() + " is " + value + ", not " + rival);
            }
        }
    }

    /**
     * Joins a complete set of shards. They may come from another release, if they all come from the same.
     *
     * @param wanted describes the design that is being merged
     */
    static ShardFile merge(List<Path> files, ShardFile wanted) throws LungbenchException {
        if (files.isEmpty()) {
            throw new LungbenchException(Cause.FILE, "there are no .shard files to merge");
        }
        ShardFile first = read(files.get(0));
        int count = first.shard().count();
        Map<Long, double[]> fits = new HashMap<>();
        Set<Shard> seen = new HashSet<>();
        Provenance all = Provenance.NONE;
        for (Path file : files) {
            ShardFile part = seen.isEmpty() ? first : read(file);
            Optional<String> difference =
                    part.difference(first).or(() -> part.isVersionOne() ? Optional.empty() : part.difference(wanted));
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
            if (part.shard().count() != count) {
                throw new InputException(file, "it is shard " + part.shard() + ", and others are of " + count);
            }
            seen.add(part.shard());
            fits.putAll(part.fits());
        }
        List<String> missing = IntStream.rangeClosed(1, count)
                .mapToObj(k -> new Shard(k, count))
                .filter(shard -> !seen.contains(shard))
                .map(Shard::toString)
                .toList();
        if (!missing.isEmpty()) {
            throw new LungbenchException(Cause.FILE, "missing: shard " + String.join(", ", missing));
        }
        Provenance recorded =
                Provenance.restore("", "", Map.of(), first.origin().settings(), Map.of());
        return new ShardFile(Shard.WHOLE, wanted.design(), recorded.withPartsOf(all), fits);
    }
}
