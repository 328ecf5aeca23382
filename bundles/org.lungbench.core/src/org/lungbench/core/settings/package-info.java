/** Settings that are declared once, and from which options, help, validation and forms all follow. */
@NonNullByDefault
package org.lungbench.core.settings;

import org.eclipse.jdt.annotation.NonNullByDefault;
