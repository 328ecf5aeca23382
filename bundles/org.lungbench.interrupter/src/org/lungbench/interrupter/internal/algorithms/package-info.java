/** The published ways to read the pressure step of an occlusion. */
@NonNullByDefault
package org.lungbench.interrupter.internal.algorithms;

import org.eclipse.jdt.annotation.NonNullByDefault;
