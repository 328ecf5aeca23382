/** The editor of a model, with its circuit, fit, design and impedance. */
@NonNullByDefault
package org.lungbench.simulation.ui.internal;

import org.eclipse.jdt.annotation.NonNullByDefault;
