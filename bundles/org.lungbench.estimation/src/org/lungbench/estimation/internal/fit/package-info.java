/** Runs a fit, judges its residuals and reports it. */
@NonNullByDefault
package org.lungbench.estimation.internal.fit;

import org.eclipse.jdt.annotation.NonNullByDefault;
