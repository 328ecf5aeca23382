/** How the workbench works on a study. It is not promised to plug-ins. */
@NonNullByDefault
package org.lungbench.study.internal.control;

import org.eclipse.jdt.annotation.NonNullByDefault;
