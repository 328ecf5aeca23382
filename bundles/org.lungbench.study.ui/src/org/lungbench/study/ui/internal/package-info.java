/** The editor of a study, and its tree in the navigator. */
@NonNullByDefault
package org.lungbench.study.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
