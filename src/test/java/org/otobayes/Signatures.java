package org.otobayes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a caller outside the library can rely on in a type, a line for each thing. */
final class Signatures {
  /** Begins the line that repeats a method which a caller's own subtype has to supply. */
  static final String REQUIRED = "requires ";

  private Signatures() {}

  /** Prints the list to save for a release: run it with that release first on the class path. */
  public static void main(String[] args) throws ClassNotFoundException {
    var classes =
        new ClassFileImporter()
            .importUrl(Otobayes.class.getProtectionDomain().getCodeSource().getLocation());
    Set<String> names = new TreeSet<>();
    classes.forEach(type -> names.add(type.getName()));
    for (String name : names) {
      if (name.startsWith("org.otobayes.") && !name.matches(".*\\.(internal|templates)\\..*")) {
        Class<?> type = load(name);
        if (isReachable(type)) {
          System.out.println(name);
          of(type).forEach(line -> System.out.println("  " + line));
        }
      }
    }
  }

  static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, Signatures.class.getClassLoader());
  }

  /** Members count wherever in the library they are inherited from. */
  static Set<String> of(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    if (!isReachable(type)) {
      return lines;
    }
    lines.add("is " + kind(type));
    boolean open =
        !type.isSealed()
            && !Modifier.isFinal(type.getModifiers())
            && (type.isInterface() || type.getConstructors().length > 0);
    if (open) {
      lines.add("is extensible");
    }
    addSupertypes(type, lines);
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add("new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      if (isOurs(field.getDeclaringClass())) {
        lines.add(head(field.getModifiers(), field.getGenericType()) + field.getName());
      }
    }
    for (Method method : type.getMethods()) {
      if (isOurs(method.getDeclaringClass()) && !method.isSynthetic() && !isObjects(method)) {
        String line =
            head(method.getModifiers(), method.getGenericReturnType())
                + method.getName()
                + parameters(method);
        lines.add(line);
        if (open && Modifier.isAbstract(method.getModifiers())) {
          lines.add(REQUIRED + line);
        }
      }
    }
    return lines;
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static void addSupertypes(Class<?> type, Set<String> lines) {
    List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
    if (type.getSuperclass() != null && !type.isEnum() && !type.isRecord()) {
      parents.add(type.getSuperclass());
    }
    for (Class<?> parent : parents) {
      if (parent != Object.class && isReachable(parent)) {
        lines.add("extends " + name(parent));
      }
      addSupertypes(parent, lines);
    }
  }

  private static boolean isReachable(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return Modifier.isPublic(type.getModifiers()) && (outer == null || isReachable(outer));
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith("org.otobayes.");
  }

  private static boolean isObjects(Method method) {
    return Set.of("equals(Object)", "hashCode()", "toString()")
        .contains(method.getName() + parameters(method));
  }

  private static String head(int modifiers, Type type) {
    return (Modifier.isStatic(modifiers) ? "static " : "") + name(type) + " ";
  }

  private static String parameters(Executable member) {
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + names(member.getGenericParameterTypes())
        + (member.isVarArgs() ? "...)" : ")")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Signatures::name).collect(Collectors.joining(", "));
  }

  private static String name(Type type) {
    return type.getTypeName().replaceAll("\\b(java\\.lang|java\\.util|org\\.otobayes)\\.", "");
  }
}
