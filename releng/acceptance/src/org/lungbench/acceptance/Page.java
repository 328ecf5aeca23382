package org.lungbench.acceptance;

import static org.lungbench.testing.Expect.assertContains;

import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/**
 * Follows a page of the manual as its reader would. It runs each fenced block of sh, python or r, saves a block of Java
 * in the file that was named last, and looks for each line of a block of text in what the block before it printed.
 */
final class Page {
    private static final Pattern PART = Pattern.compile("(?s)```(\\w+)\\n(.*?)```|`([\\w/-]+/\\w+\\.java)`");

    private Page() {}

    /** Runs the blocks in one language, after some shell commands, and returns how many outputs it has compared. */
    static int follow(Product product, String page, String language, String before) throws Exception {
        product.succeed("mkdir -p releng; cp -R '" + Checkout.sample("") + "' releng");
        Optional<String> printed = Optional.empty();
        String file = "";
        int compared = 0;
        for (Matcher part = PART.matcher(Files.readString(Checkout.root().resolve(page))); part.find(); ) {
            String kind = Objects.toString(part.group(1), "name");
            String block = part.group(kind.equals("name") ? 3 : 2);
            switch (kind) {
                case "name" -> file = block;
                case "java" -> Files.writeString(product.userFolder().resolve(file), block);
                case "text" -> {
                    for (String output : printed.stream().toList()) {
                        assertContains(
                                squeezed(output),
                                squeezed(block).lines().map(String::strip).toArray(String[]::new));
                        compared++;
                    }
                }
                default ->
                    printed = kind.equals(language)
                            ? Optional.of(run(product, language, before, block))
                            : Optional.empty();
            }
        }
        return compared;
    }

    private static String run(Product product, String language, String before, String block) throws Exception {
        Files.writeString(product.userFolder().resolve("block"), block);
        return product.succeed(before
                + Map.of("sh", ". ./block", "python", "python block", "r", "Rscript block")
                        .get(language));
    }

    private static String squeezed(String text) {
        return text.replaceAll(" +", " ");
    }
}
