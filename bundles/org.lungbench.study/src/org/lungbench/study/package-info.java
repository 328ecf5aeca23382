/** Studies: a folder with subjects, their recordings, results and statistics. */
@NonNullByDefault
package org.lungbench.study;

import org.eclipse.jdt.annotation.NonNullByDefault;
