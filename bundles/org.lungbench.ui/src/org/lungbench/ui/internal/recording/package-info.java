/** Opening a recording, and seeing it. */
@NonNullByDefault
package org.lungbench.ui.internal.recording;

import org.eclipse.jdt.annotation.NonNullByDefault;
