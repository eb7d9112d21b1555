package org.otobayes.format;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otobayes.error.InputException;
import org.otobayes.error.Suggestions;

/**
 * Internal. A YAML or JSON file, or any part of one: a mapping, a list or a single value. Each part
 * knows its file, line and key path, and every accessor throws an {@link InputException} that names
 * them. A key whose value is null or left empty counts as absent.
 */
public final class Document {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]");

  private final Location location;
  private final @Nullable Map<String, Document> entries;
  private final @Nullable List<Document> items;
  private final @Nullable String value;

  /** Where a part stands; {@code folder} is what the paths in it are relative to. */
  record Location(String file, Path folder, int line, String keys) {
    Location key(String key, int at) {
      return new Location(file, folder, at, keys.isEmpty() ? key : keys + "." + key);
    }

    Location item(int index, int at) {
      return new Location(file, folder, at, keys + "[" + (index + 1) + "]");
    }

    String describe() {
      return file + (line > 0 ? ", line " + line : "") + (keys.isEmpty() ? "" : ", " + keys);
    }
  }

  /** At most one of the last three is given; none makes a null. */
  Document(
      Location location,
      @Nullable Map<String, Document> entries,
      @Nullable List<Document> items,
      @Nullable String value) {
    this.location = location;
    this.entries = entries == null ? null : Collections.unmodifiableMap(entries);
    this.items = items == null ? null : List.copyOf(items);
    this.value = value;
  }

  /** Reads a YAML or JSON file. Paths in it are relative to its folder. */
  public static Document read(Path file) {
    Path folder = file.getParent();
    return DocumentParser.parse(
        SmallFiles.text(file),
        new Location(file.toString(), folder == null ? Path.of("") : folder, 0, ""));
  }

  /** Parses YAML or JSON that messages call {@code name}, with paths relative to {@code folder}. */
  public static Document parse(String text, String name, Path folder) {
    return DocumentParser.parse(text, new Location(name, folder, 0, ""));
  }

  /** Wraps maps, lists, text, numbers and booleans, as if they had been read from a file. */
  public static Document of(Object tree, String name, Path folder) {
    return wrap(tree, new Location(name, folder, 0, ""));
  }

  private static Document wrap(@Nullable Object tree, Location at) {
    if (tree instanceof Map<?, ?> map) {
      Map<String, Document> entries = new LinkedHashMap<>();
      map.forEach((key, child) -> entries.put(key.toString(), wrap(child, at.key("" + key, 0))));
      return new Document(at, entries, null, null);
    }
    if (tree instanceof List<?> list) {
      Document[] items = new Document[list.size()];
      for (int i = 0; i < items.length; i++) {
        items[i] = wrap(list.get(i), at.item(i, 0));
      }
      return new Document(at, null, List.of(items), null);
    }
    return new Document(at, null, null, tree == null ? null : tree.toString());
  }

  /** The file, line and key path, such as {@code cod.yaml, line 7, samples[2].design}. */
  public String place() {
    return location.describe();
  }

  /** The file and line alone. */
  public String origin() {
    return location.file() + (location.line() > 0 ? ", line " + location.line() : "");
  }

  /** An error at this place. */
  public InputException error(String problemAndRemedy) {
    return InputException.at(place(), problemAndRemedy);
  }

  /** Whether this holds keys and values. */
  public boolean isMapping() {
    return entries != null;
  }

  /** Whether this is a list. */
  public boolean isList() {
    return items != null;
  }

  /** Whether this is one word or number. */
  public boolean isValue() {
    return value != null;
  }

  /** Whether this is null or was left empty. */
  public boolean isNull() {
    return entries == null && items == null && value == null;
  }

  /** Whether this is written as a number. */
  public boolean isNumber() {
    return value != null && NUMBER.matcher(value.strip()).matches();
  }

  /** The keys and their values, in the order written. A null has none. */
  public Map<String, Document> entries() {
    if (entries == null && !isNull()) {
      throw mismatch("keys with values, as in {key: value}, with a space after each colon");
    }
    return entries == null ? Map.of() : entries;
  }

  /** The items of a list. A null has none, and anything else stands for a list of itself. */
  public List<Document> items() {
    return items != null ? items : isNull() ? List.of() : List.of(this);
  }

  /** Refuses any key but these, suggesting the nearest, and returns this mapping. */
  public Document allow(String... keys) {
    return allow(List.of(keys));
  }

  /** Refuses any key but these, suggesting the nearest, and returns this mapping. */
  public Document allow(Collection<String> keys) {
    entries()
        .forEach(
            (key, child) -> {
              if (!keys.contains(key)) {
                throw InputException.at(
                    location.keys().isEmpty()
                        ? child.origin()
                        : child.origin() + ", " + location.keys(),
                    "unknown key \"" + key + "\". " + keyRemedy(key, child, keys));
              }
            });
    return this;
  }

  private static String keyRemedy(String key, Document child, Collection<String> keys) {
    if (child.isNull() && key.matches("\\d+")) {
      return "Write decimals with a point, not a comma, and lists in [brackets].";
    }
    if (child.isNull() && key.contains(":")) {
      return "Put a space after the colon.";
    }
    return Suggestions.remedy(key, keys);
  }

  /** The value of a key, unless it is absent or null. */
  public Optional<Document> get(String key) {
    return Optional.ofNullable(entries().get(key)).filter(child -> !child.isNull());
  }

  /** Whether a key has a value. */
  public boolean has(String key) {
    return get(key).isPresent();
  }

  /** The value of a key that must have one. */
  public Document require(String key) {
    return get(key).orElseThrow(() -> error("\"" + key + "\" is missing. Add it, with a value."));
  }

  /** The items under a key; none when it is absent. */
  public List<Document> items(String key) {
    return get(key).map(Document::items).orElse(List.of());
  }

  /** This value as written. A number is text too. */
  public String text() {
    if (value == null) {
      throw mismatch("one word or number");
    }
    return value;
  }

  /** This value as a finite number. */
  public double number() {
    double number = isNumber() ? Double.parseDouble(text()) : Double.NaN;
    if (!Double.isFinite(number)) {
      boolean comma = value != null && value.matches("[+-]?\\d+,\\d+");
      throw mismatch(comma ? "a number with a decimal point, not a comma" : "a number");
    }
    return number;
  }

  /** This value as a number above 0. */
  public double positive() {
    if (number() <= 0) {
      throw mismatch("a number above 0");
    }
    return number();
  }

  /** The items as finite numbers. */
  public List<Double> numbers() {
    return items().stream().map(Document::number).toList();
  }

  /** This value as a whole number from {@code min} to {@code max}. */
  public int integer(int min, int max) {
    double number = isNumber() ? Double.parseDouble(text()) : Double.NaN;
    if (!(number >= min && number <= max) || number != Math.rint(number)) {
      throw mismatch(
          "a whole number "
              + (max == Integer.MAX_VALUE ? "of at least " + min : "from " + min + " to " + max));
    }
    return (int) number;
  }

  /** This value as a whole number of up to 64 bits, such as a seed. */
  public long wholeNumber() {
    if (!isNumber()) {
      throw mismatch("a whole number");
    }
    try {
      return new BigDecimal(text().strip()).longValueExact();
    } catch (ArithmeticException e) {
      throw mismatch("a whole number of at most 18 digits");
    }
  }

  /** This value as true or false, which may be written yes and no. */
  public boolean flag() {
    return switch (value == null ? "" : value.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw mismatch("true or false");
    };
  }

  /** The choice that this value spells, whatever its case, hyphens and underscores. */
  public String choice(Collection<String> choices) {
    String typed = text();
    return choices.stream()
        .filter(choice -> sameWord(choice, typed))
        .findFirst()
        .orElseThrow(
            () ->
                error("\"" + typed + "\" is not a choice. " + Suggestions.remedy(typed, choices)));
  }

  /** Whether two words differ at most in case, spaces, hyphens and underscores. */
  public static boolean sameWord(String first, String second) {
    return SEPARATORS
        .matcher(first)
        .replaceAll("")
        .equalsIgnoreCase(SEPARATORS.matcher(second).replaceAll(""));
  }

  /** This value as a file, relative to the document's folder. Backslashes part folders too. */
  public Path path() {
    String typed = text().strip();
    if (typed.isEmpty() || typed.chars().anyMatch(Character::isISOControl)) {
      throw error("this is not a file name. Write it with forward slashes, as in data/fish.csv.");
    }
    try {
      return location.folder().resolve(typed.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw error("\"" + typed + "\" cannot be a file name here: " + e.getReason() + ".");
    }
  }

  private InputException mismatch(String wanted) {
    String found =
        isMapping() ? "keys with values" : isList() ? "a list" : isNull() ? "nothing" : quoted();
    return error("found " + found + ". Give " + wanted + ".");
  }

  private String quoted() {
    String text = text();
    return "\"" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "\"";
  }
}
