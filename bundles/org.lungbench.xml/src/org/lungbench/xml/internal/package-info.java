/** Loading stored models safely. It is not promised to plug-ins. */
@NonNullByDefault
package org.lungbench.xml.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
