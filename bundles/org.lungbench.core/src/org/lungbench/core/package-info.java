/** Failures, progress and safe file output: what every part of Lungbench shares. */
@NonNullByDefault
package org.lungbench.core;

import org.eclipse.jdt.annotation.NonNullByDefault;
