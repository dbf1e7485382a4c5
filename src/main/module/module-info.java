/**
 * Thalweg's API. The optional Vector API, Symja and the reader of workbooks are not named here: the library finds them
 * at run time, on either path.
 */
module dev.thalweg {
    requires java.logging; // for Symja
    requires static jdk.management;
    requires static org.jspecify;

    exports dev.thalweg.model;
    exports dev.thalweg.solve;
}
