/** Drivers that need no hardware, and what all drivers share. */
@NonNullByDefault
package org.lungbench.devices.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
