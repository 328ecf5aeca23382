/** Widgets that show the toolkit-free figures of results. This is the only bundle that knows the chart library. */
@NonNullByDefault
package org.lungbench.plots;

import org.eclipse.jdt.annotation.NonNullByDefault;
