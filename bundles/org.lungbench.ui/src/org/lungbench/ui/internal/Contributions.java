package org.lungbench.ui.internal;

import java.util.Comparator;
import java.util.List;
import org.lungbench.core.extensions.Contribution;
import org.lungbench.core.extensions.ExtensionPoint;
import org.lungbench.ui.internal.shared.Icons;

/** Reads the attributes by which views, editors and actions are arranged. */
public final class Contributions {
    private Contributions() {}

    /** Returns the attribute {@code order}. A contribution without one comes last. */
    public static int order(Contribution<?> contribution) {
        return contribution.attribute("order").matches("\\d{1,9}")
                ? Integer.parseInt(contribution.attribute("order"))
                : Integer.MAX_VALUE;
    }

    public static <T> List<Contribution<T>> inOrder(ExtensionPoint<T> point) {
        return point.usable().stream()
                .sorted(Comparator.comparingInt(Contributions::order))
                .toList();
    }

    /** Returns the address of its icon, or an empty text. */
    public static String icon(Contribution<?> contribution) {
        return contribution.attribute("icon").isEmpty()
                ? ""
                : Icons.uri(contribution.bundle(), contribution.attribute("icon"));
    }
}
