/** What the tests of the methods share. */
@NonNullByDefault
package org.lungbench.interrupter.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
