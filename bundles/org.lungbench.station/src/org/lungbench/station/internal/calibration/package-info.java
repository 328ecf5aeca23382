/** Zero and gain of the sensors: measuring, storing and applying them. */
@NonNullByDefault
package org.lungbench.station.internal.calibration;

import org.eclipse.jdt.annotation.NonNullByDefault;
