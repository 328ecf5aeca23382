package org.lungbench.launcher.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.text.SimpleDateFormat;
import java.util.Locale;

/** Initialises slow parts of the JDK that commands will need, on the core that is idle while Equinox starts. */
final class Preloading extends Thread {
    Preloading() {
        super("lungbench-preloading");
        setDaemon(true);
    }

    @Override
    public void run() {
        // Units and the names of columns are normalised.
        Normalizer.normalize("", Normalizer.Form.NFKC);
        // Every factory of EMF has formats for dates.
        new SimpleDateFormat("yyyy", Locale.ENGLISH).toPattern();
        try {
            // Provenance holds the checksum of each file that was read.
            MessageDigest.getInstance("SHA-256").digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
