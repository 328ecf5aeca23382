/** Loading stored models safely. It is not promised to plug-ins. */
@NonNullByDefault
package org.lungbench.model.internal.xml;

import org.eclipse.jdt.annotation.NonNullByDefault;
