package org.grouptrack.cli.compatibility;

import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** The text that records a release's public classes: each one's name, and then its {@link Signatures}, indented. */
final class SignatureLock {
    private static final String INDENT = "  ";

    private SignatureLock() {}

    /** Prints the lock of the GroupTrack jars on the class path. */
    public static void main(String[] args) throws IOException {
        SortedSet<String> names = new TreeSet<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            if (new File(entry).getName().matches("grouptrack-.*\\.jar")) {
                try (JarFile jar = new JarFile(entry)) {
                    jar.stream()
                            .map(JarEntry::getName)
                            .filter(name -> name.endsWith(".class") && !name.matches(".*/(internal|jmh_generated)/.*"))
                            .forEach(name ->
                                    names.add(name.replaceAll("\\.class$", "").replace('/', '.')));
                }
            }
        }
        for (String name : names) {
            Set<String> lines = current(name);
            if (!lines.isEmpty()) {
                System.out.println(name);
                lines.forEach(line -> System.out.println(INDENT + line));
            }
        }
    }

    static Map<String, Set<String>> parse(String lock) {
        Map<String, Set<String>> classes = new LinkedHashMap<>();
        Set<String> lines = new LinkedHashSet<>();
        for (String line : lock.lines().toList()) {
            if (line.startsWith(INDENT)) {
                lines.add(line.strip());
            } else {
                lines = new LinkedHashSet<>();
                classes.put(line, lines);
            }
        }
        return classes;
    }

    /** The signatures of a class on the class path; none when it is absent or not public. */
    static Set<String> current(String name) {
        try {
            return Signatures.of(Class.forName(name, false, SignatureLock.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Set.of();
        }
    }
}
