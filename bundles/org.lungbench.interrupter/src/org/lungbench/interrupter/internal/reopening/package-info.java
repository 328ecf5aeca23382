/** What the flow does after the shutter reopens: the spike of flow limitation, and the decay. */
@NonNullByDefault
package org.lungbench.interrupter.internal.reopening;

import org.eclipse.jdt.annotation.NonNullByDefault;
