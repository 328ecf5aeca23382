/** How data, a model and its free settings become a problem, and a minimum becomes a report. */
@NonNullByDefault
package org.lungbench.estimation.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
