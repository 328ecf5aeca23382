/** Small files and folders that a plug-in keeps for its user. */
@NonNullByDefault
package org.lungbench.core.files;

import org.eclipse.jdt.annotation.NonNullByDefault;
