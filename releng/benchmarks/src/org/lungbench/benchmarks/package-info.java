/** JMH benchmarks, which run as a plug-in so that they time the real product. */
@NonNullByDefault
package org.lungbench.benchmarks;

import org.eclipse.jdt.annotation.NonNullByDefault;
