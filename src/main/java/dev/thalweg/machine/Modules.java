package dev.thalweg.machine;

/** Connects the library to code outside it when it runs as a named module. On the class path this does nothing. */
public final class Modules {
    private static final Module OWN = Modules.class.getModule();

    private Modules() {}

    /** Lets the classes of one of the library's own loaders use its internal packages. */
    public static void exportTo(ClassLoader loader) {
        if (OWN.isNamed()) {
            OWN.getPackages().forEach(name -> OWN.addExports(name, loader.getUnnamedModule()));
        }
    }

    /** Lets the library use the optional dependency that has this class, and says whether it is there. */
    public static boolean read(String className) {
        try {
            OWN.addReads(Class.forName(className, false, Modules.class.getClassLoader())
                    .getModule());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
