/** Forced expirations, by the ATS/ERS standard of 2019. */
@NonNullByDefault
package org.lungbench.mechanics.internal.spirometry;

import org.eclipse.jdt.annotation.NonNullByDefault;
