/** What can be computed of each source paper, beside what it prints. */
@NonNullByDefault
package org.lungbench.papers.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
