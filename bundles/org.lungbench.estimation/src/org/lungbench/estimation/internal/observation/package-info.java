/** The data of a fit, and the model that is compared with them. */
@NonNullByDefault
package org.lungbench.estimation.internal.observation;

import org.eclipse.jdt.annotation.NonNullByDefault;
