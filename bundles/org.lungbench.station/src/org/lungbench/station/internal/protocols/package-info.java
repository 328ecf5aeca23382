/** When the valve closes, and what the ventilator plays. */
@NonNullByDefault
package org.lungbench.station.internal.protocols;

import org.eclipse.jdt.annotation.NonNullByDefault;
