package org.lungbench.launcher.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatException;
import java.lang.invoke.StringConcatFactory;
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
        try {
            // Eclipse's bundles join strings by code that the JVM generates once for each shape.
            join(".\1.\1.\1.", String.class, String.class, String.class);
            join("\1.\1", String.class, long.class);
            join("\1.\1", String.class, String.class);
            // Units and the names of columns are normalised.
            Normalizer.normalize("", Normalizer.Form.NFKC);
            // Every factory of EMF has formats for dates.
            new SimpleDateFormat("yyyy", Locale.ENGLISH).toPattern();
            // Provenance holds the checksum of each file that was read.
            MessageDigest.getInstance("SHA-256").digest();
        } catch (NoSuchAlgorithmException | StringConcatException e) {
            throw new IllegalStateException("every Java can do this", e);
        }
    }

    private static void join(String recipe, Class<?>... parts) throws StringConcatException {
        StringConcatFactory.makeConcatWithConstants(
                MethodHandles.lookup(), "join", MethodType.methodType(String.class, parts), recipe);
    }
}
