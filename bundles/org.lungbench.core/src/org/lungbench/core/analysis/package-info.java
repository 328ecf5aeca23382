/** The extension point for methods that turn a recording into a result. */
@NonNullByDefault
package org.lungbench.core.analysis;

import org.eclipse.jdt.annotation.NonNullByDefault;
