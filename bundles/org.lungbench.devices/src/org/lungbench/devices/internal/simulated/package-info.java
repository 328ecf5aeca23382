/** A simulated lung behind a simulated apparatus. */
@NonNullByDefault
package org.lungbench.devices.internal.simulated;

import org.eclipse.jdt.annotation.NonNullByDefault;
