/** The loop from the device to the valve and the file, with its checks of the valve and the sensors. */
@NonNullByDefault
package org.lungbench.station.internal.acquisition;

import org.eclipse.jdt.annotation.NonNullByDefault;
