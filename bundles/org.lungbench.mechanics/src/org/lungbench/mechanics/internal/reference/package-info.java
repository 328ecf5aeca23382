/** Reference equations for spirometry and lung volumes. */
@NonNullByDefault
package org.lungbench.mechanics.internal.reference;

import org.eclipse.jdt.annotation.NonNullByDefault;
