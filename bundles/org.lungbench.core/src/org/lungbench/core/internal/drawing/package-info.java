/** The parts of a chart: its index, its axes and its painters. */
@NonNullByDefault
package org.lungbench.core.internal.drawing;

import org.eclipse.jdt.annotation.NonNullByDefault;
