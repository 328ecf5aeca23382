package org.lungbench.acceptance;

import org.lungbench.testing.Checkout;
import org.lungbench.testing.Product;

/** Installs the packages for Python and R into a test's own folder, as the manual says. */
final class Languages {
    private Languages() {}

    /**
     * Returns the shell commands after which {@code python} has the package. Without NumPy and its kin, it skips the
     * test.
     */
    static String python(Product product) throws Exception {
        // The first Python on the PATH is often not the one that the system's packages belong to.
        String found = product.shell(
                        "for python in python3 /usr/bin/python3; do $python -c 'import importlib.util as u;"
                                + " assert all(map(u.find_spec, \"numpy pandas scipy pip setuptools wheel\".split()))'"
                                + " && command -v $python && break; done")
                .out()
                .strip();
        Checkout.needs(!found.isEmpty(), "a Python with NumPy, pandas, SciPy, pip, setuptools and wheel");
        String python = "python() { '" + found + "' -B \"$@\"; }; export PYTHONPATH=\"$PWD/site\"; ";
        product.succeed(python + "cp -R '" + Checkout.root().resolve("releng/python") + "' source;"
                + " python -m pip install -q --no-index --no-deps --no-build-isolation --target site ./source");
        return python;
    }

    /** Returns the shell commands after which {@code Rscript} has the package. Without R, it skips the test. */
    static String r(Product product) throws Exception {
        Checkout.needs(
                product.shell("Rscript -e 'library(jsonlite); library(processx)'")
                                .status()
                        == 0,
                "R with jsonlite and processx");
        product.succeed(
                "mkdir library; R CMD INSTALL -l library '" + Checkout.root().resolve("releng/r") + "'");
        return "export R_LIBS=\"$PWD/library\"; ";
    }
}
