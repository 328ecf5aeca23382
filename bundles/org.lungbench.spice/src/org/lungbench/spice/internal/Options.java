package org.lungbench.spice.internal;

import java.util.Optional;
import java.util.Set;
import org.lungbench.core.InputException;

/** The {@code .options} of a netlist. One that would change the answer is obeyed or refused. */
final class Options {
    /** These tune SPICE's own integration or its listing, or concern devices and temperatures that are not read. */
    private static final Set<String> HARMLESS = Set.of(
            ("abstol acct chgtol defad defas defl defw gmin gminsteps interp itl1 itl2 itl3 itl4 itl5 itl6 keepopinfo"
                            + " klu limpts list maxord method noacct node noinit nomod noopiter nopage"
                            + " numdgt opts pivrel pivtol plotwinsize post reltol savecurrents scale"
                            + " sparse srcsteps temp tnom trtol vntol width xmu")
                    .split(" "));

    private Options() {}

    /** Checks a card, and returns the resistance that it puts between every node and the ground, if any. */
    static Optional<String> shunt(Card card) throws InputException {
        Optional<String> shunt = Optional.empty();
        for (int i = 1; i < card.words().size(); i += card.key(i + 1).equals("=") ? 3 : 1) {
            if (card.key(i).equals("rshunt")
                    && card.key(i + 1).equals("=")
                    && i + 2 < card.words().size()) {
                shunt = Optional.of(card.words().get(i + 2));
            } else if (!HARMLESS.contains(card.key(i))) {
                throw card.fault(
                        "the option " + card.words().get(i) + " is not supported, and could change the answer");
            }
        }
        return shunt;
    }
}
