/** EDF, EDF+, BDF and BDF+. */
@NonNullByDefault
package org.lungbench.formats.internal.edf;

import org.eclipse.jdt.annotation.NonNullByDefault;
