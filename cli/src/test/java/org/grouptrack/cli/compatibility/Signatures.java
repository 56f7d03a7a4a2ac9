package org.grouptrack.cli.compatibility;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What another program can rely on in a class, as lines of text: its kind, its supertypes, and its public and protected
 * members, with those that it inherits from the product's own classes.
 */
final class Signatures {
    private static final String EXTENDABLE = "is extendable";
    private static final String ABSTRACT = " [abstract]";
    private static final String FINAL = " [final]";
    private static final String PROTECTED = " [protected]";

    private Signatures() {}

    static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    static SortedSet<String> of(Class<?> type) {
        SortedSet<String> lines = new TreeSet<>();
        if (!isVisible(type)) {
            return lines;
        }
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        lines.add("is " + (inner ? "inner " : "") + (type.isInterface() ? "interface" : "class")
                + variables(type.getTypeParameters()) + (Modifier.isPublic(type.getModifiers()) ? "" : PROTECTED));
        // proto.lock holds the members of the messages, but not their Java names.
        if (type.getName().startsWith("org.grouptrack.v1.")) {
            return lines;
        }
        boolean constructible = false;
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                constructible = true;
                lines.add("new" + parameters(constructor) + limits(constructor, false)
                        + (Modifier.isAbstract(type.getModifiers()) ? ABSTRACT : ""));
            }
        }
        boolean extendable =
                !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && (constructible || type.isInterface());
        if (extendable) {
            lines.add(EXTENDABLE);
        }
        addMembers(type, extendable, lines);
        return lines;
    }

    /** The ways in which a class breaks programs that were written against its released lines. */
    static List<String> breaks(Set<String> released, Set<String> current) {
        if (current.isEmpty()) {
            return List.of("is gone, or no longer public");
        }
        List<String> breaks = new ArrayList<>();
        for (String line : released) {
            if (current.stream().noneMatch(now -> standsFor(now, line))) {
                breaks.add("lost or changed: " + line);
            }
        }
        if (released.contains(EXTENDABLE)) {
            for (String line : current) {
                boolean method = line.contains(ABSTRACT) && !line.startsWith("new(");
                if (method && released.stream().noneMatch(old -> bare(old).equals(bare(line)))) {
                    breaks.add("gained a method that released subtypes lack: " + line);
                }
            }
        }
        return breaks;
    }

    /** A member may shed a limit, but not gain one. */
    private static boolean standsFor(String now, String released) {
        return bare(now).equals(bare(released))
                && List.of(ABSTRACT, FINAL, PROTECTED).stream()
                        .allMatch(limit -> !now.contains(limit) || released.contains(limit));
    }

    private static String bare(String line) {
        int limits = line.indexOf(" [");
        return limits < 0 ? line : line.substring(0, limits);
    }

    private static void addMembers(Class<?> type, boolean extendable, Set<String> lines) {
        Set<String> overridden = new TreeSet<>();
        for (Class<?> owner : ancestry(type)) {
            for (Type parent : parents(owner)) {
                if (parent != Object.class && isVisible(raw(parent))) {
                    lines.add("extends " + name(parent));
                }
            }
            if (!owner.getName().startsWith("org.grouptrack.")) {
                continue;
            }
            for (Field field : owner.getDeclaredFields()) {
                if (isVisible(field)) {
                    lines.add(
                            field.getName() + ": " + kind(field) + name(field.getGenericType()) + limits(field, true));
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                boolean inherited = owner == type || !owner.isInterface() || !Modifier.isStatic(method.getModifiers());
                if (isVisible(method)
                        && inherited
                        && !isOfObject(method)
                        && overridden.add(method.getName() + Arrays.toString(method.getParameterTypes()))) {
                    lines.add(method.getName() + variables(method.getTypeParameters()) + parameters(method) + ": "
                            + kind(method) + name(method.getGenericReturnType()) + limits(method, extendable));
                }
            }
        }
        for (Method method : type.getMethods()) {
            boolean foreign = !method.getDeclaringClass().getName().startsWith("org.grouptrack.");
            if (extendable && foreign && Modifier.isAbstract(method.getModifiers()) && !isOfObject(method)) {
                lines.add(
                        method.getName() + parameters(method) + ": " + name(method.getGenericReturnType()) + ABSTRACT);
            }
        }
    }

    /** The class, its superclasses and then its interfaces, so that a method comes before those that it overrides. */
    private static List<Class<?>> ancestry(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            all.addAll(List.of(all.get(i).getInterfaces()));
        }
        return List.copyOf(new LinkedHashSet<>(all));
    }

    /** What the JDK's and the libraries' own classes extend changes with their versions, so it is left out. */
    private static List<Type> parents(Class<?> type) {
        List<Type> parents = new ArrayList<>();
        if (type.getName().startsWith("org.grouptrack.")) {
            parents.addAll(List.of(type.getGenericInterfaces()));
            if (type.getSuperclass() != null) {
                parents.add(type.getGenericSuperclass());
            }
        }
        return parents;
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static boolean isOfObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(own -> own.getName().equals(method.getName())
                        && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String kind(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String limits(Member member, boolean finalMatters) {
        int modifiers = member.getModifiers();
        return (Modifier.isProtected(modifiers) ? PROTECTED : "")
                + (Modifier.isAbstract(modifiers) ? ABSTRACT : "")
                + (Modifier.isFinal(modifiers) && finalMatters ? FINAL : "");
    }

    private static String parameters(Executable executable) {
        List<Class<?>> checked = Arrays.stream(executable.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .toList();
        return "(" + names(List.of(executable.getGenericParameterTypes())) + (executable.isVarArgs() ? "...)" : ")")
                + (checked.isEmpty() ? "" : " throws " + names(checked));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(List.of(variable.getBounds())))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(List<? extends Type> types) {
        return types.stream().map(Signatures::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(org\\.grouptrack\\.|java\\.(lang|util)\\.(?=[A-Z]))", "");
    }
}
