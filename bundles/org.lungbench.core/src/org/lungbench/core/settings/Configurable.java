package org.lungbench.core.settings;

import java.util.List;

/**
 * A contribution that declares settings.
 *
 * @since 1.0
 */
public interface Configurable {
    /** Returns the settings in the order in which people should see them. Their names must differ. */
    default List<Setting<?>> settings() {
        return List.of();
    }
}
