/** Boards on a serial port, and an emulator of one. */
@NonNullByDefault
package org.lungbench.devices.internal.serial;

import org.eclipse.jdt.annotation.NonNullByDefault;
