/** The perspective for live measurement. */
@NonNullByDefault
package org.lungbench.ui.internal.station;

import org.eclipse.jdt.annotation.NonNullByDefault;
