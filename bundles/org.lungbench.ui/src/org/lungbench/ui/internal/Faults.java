package org.lungbench.ui.internal;

import java.nio.file.Path;
import org.eclipse.core.runtime.Platform;
import org.lungbench.core.InputException;
import org.lungbench.core.Log;
import org.lungbench.core.LungbenchException;
import org.lungbench.core.UsageException;
import org.lungbench.core.result.Finding;

/** Puts faults of the program into the log, and words them for the user. */
public final class Faults {
    private Faults() {}

    /** Returns a failure as data. If a fault of a plug-in's code lies behind it, that is logged. */
    public static Finding finding(LungbenchException failure) {
        if (failure instanceof UsageException
                || failure instanceof InputException
                || !(failure.getCause() instanceof RuntimeException || failure.getCause() instanceof LinkageError)) {
            return failure.finding();
        }
        return Finding.withheld(failure.finding().cause(), logged(failure.getMessage(), failure));
    }

    static String internal(Throwable fault) {
        return logged("internal error of the workbench or a plug-in: " + fault, fault);
    }

    private static String logged(String message, Throwable fault) {
        Path log = Log.open();
        Platform.getLog(Faults.class).error(message, fault);
        return message + ". The details are in " + log + ", which the Log view shows";
    }
}
