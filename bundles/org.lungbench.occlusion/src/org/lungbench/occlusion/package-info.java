/** OcclusionFinding and screening the occlusions of a recording, and reading the interrupter resistance from them. */
@NonNullByDefault
package org.lungbench.occlusion;

import org.eclipse.jdt.annotation.NonNullByDefault;
