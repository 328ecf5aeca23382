/** What a person has decided about a recording, and the file that keeps it. */
@NonNullByDefault
package org.lungbench.core.review;

import org.eclipse.jdt.annotation.NonNullByDefault;
