/** The editor of a recording, and the views that follow it. */
@NonNullByDefault
package org.lungbench.analysis.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
