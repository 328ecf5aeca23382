/** The loop from the device to the valve and the file, with its checks, live analysis and daily summaries. */
@NonNullByDefault
package org.lungbench.station.internal.acquisition;

import org.eclipse.jdt.annotation.NonNullByDefault;
