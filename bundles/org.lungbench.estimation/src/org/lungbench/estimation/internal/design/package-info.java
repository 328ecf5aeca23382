/** Predicts the precision of fits, and checks it by Monte Carlo, in shards if need be. */
@NonNullByDefault
package org.lungbench.estimation.internal.design;

import org.eclipse.jdt.annotation.NonNullByDefault;
