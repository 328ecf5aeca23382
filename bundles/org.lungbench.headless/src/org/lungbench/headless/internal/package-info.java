/** The application that runs one command line. */
@NonNullByDefault
package org.lungbench.headless.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
