package org.otobayes.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otobayes.math.Draws;

/**
 * Everything that one run saves in its results folder, and all that its report is built from.
 *
 * @param kind the command that made it, such as {@code fit}, {@code ml} or {@code backcalc}
 * @param facts the body of {@code fit.json}: text, numbers and booleans in lists and maps
 * @param tables the CSV files by name, such as {@code composition.csv}
 * @param documents further JSON files by name, each shaped like {@code facts}
 * @param draws the content of {@code draws.csv}, when the run sampled
 */
public record Results(
    String kind,
    Map<String, Object> facts,
    Map<String, ResultTable> tables,
    Map<String, Map<String, Object>> documents,
    @Nullable Draws draws) {

  private static final String KINDS = "noteKinds";

  /** Copies the maps, keeping their order. */
  public Results {
    facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
    documents = Collections.unmodifiableMap(new LinkedHashMap<>(documents));
  }

  /** Results with no draws and no further documents. */
  public static Results of(
      String kind, Map<String, Object> facts, Map<String, ResultTable> tables) {
    return new Results(kind, facts, tables, Map.of(), null);
  }

  /** The fact at a path of keys, such as {@code fact("ml", "aic").number()}. */
  public Facts fact(String... path) {
    return new Facts("", facts).get(path);
  }

  /** Whether the run has a verdict, and passed it. */
  public boolean converged() {
    return fact("verdict").exists() && fact("verdict", "passed").isTrue();
  }

  /** These results with one fact added or replaced. */
  public Results withFact(String name, Object value) {
    return new Results(kind, plus(facts, name, value), tables, documents, draws);
  }

  /**
   * These results with more sentences in a fact that lists them: {@code warnings}, which put the
   * answer in doubt, or {@code notes}. They have no kind, so prefer {@link #withNotes}.
   */
  public Results withSentences(String fact, List<String> more) {
    return withFact(fact, Stream.concat(sentences(fact).stream(), more.stream()).toList());
  }

  /** The sentences that a fact lists; none if there is no such fact. */
  public List<String> sentences(String fact) {
    return fact(fact).or(List.of()).texts();
  }

  /** These results with more notes and warnings. One that is already there is not repeated. */
  public Results withNotes(List<Note> more) {
    Map<String, Note> all = new LinkedHashMap<>();
    Stream.concat(listedNotes().stream(), more.stream())
        .forEach(note -> all.put(note.isWarning() + note.text(), note));
    List<String> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Object> kinds = new ArrayList<>();
    for (Note note : all.values()) {
      (note.isWarning() ? warnings : notes).add(note.text());
      Map<String, Object> saved = new LinkedHashMap<>();
      saved.put("kind", note.kind().key());
      saved.put("warning", note.isWarning());
      if (note.composition() != null) {
        saved.put("composition", note.composition());
      }
      saved.put("text", note.text());
      kinds.add(saved);
    }
    return withFact("warnings", warnings).withFact("notes", notes).withFact(KINDS, kinds);
  }

  /** These results with one more note or warning. */
  public Results withNote(Note note) {
    return withNotes(List.of(note));
  }

  /** Every warning, then every other note, then the warnings that are part of the verdict. */
  public List<Note> notes() {
    List<Note> notes = listedNotes();
    notes.addAll(Note.Kind.SAMPLER.warnings(fact("verdict", "warnings").or(List.of()).texts()));
    return notes;
  }

  /** The warnings that bear on some estimates. The verdict says whether the run converged. */
  public List<Note> warnings(Note.Topic topic) {
    return notes().stream().filter(note -> note.isWarning() && note.bearsOn(topic)).toList();
  }

  /** The lists of sentences say what there is, since earlier releases saved nothing else. */
  private List<Note> listedNotes() {
    Map<String, Facts> kinds = new LinkedHashMap<>();
    fact(KINDS).or(List.of()).items().forEach(saved -> kinds.put(saved.get("text").text(), saved));
    List<Note> notes = new ArrayList<>();
    for (String list : List.of("warnings", "notes")) {
      for (String text : sentences(list)) {
        Facts saved = kinds.getOrDefault(text, new Facts(KINDS, null));
        Facts label = saved.get("composition");
        Note.Kind kind = Note.Kind.withKey(saved.get("kind").or("").text());
        notes.add(
            new Note(kind, list.equals("warnings"), text, label.exists() ? label.text() : null));
      }
    }
    return notes;
  }

  /** These results with one table added or replaced. */
  public Results withTable(String file, ResultTable table) {
    return new Results(kind, facts, plus(tables, file, table), documents, draws);
  }

  /** These results with one JSON document added or replaced. */
  public Results withDocument(String file, Map<String, Object> document) {
    return new Results(kind, facts, tables, plus(documents, file, document), draws);
  }

  /** These results with other draws. */
  public Results withDraws(Draws replacement) {
    return new Results(kind, facts, tables, documents, replacement);
  }

  /** The table saved as {@code file}, which must exist. */
  public ResultTable table(String file) {
    ResultTable table = tables.get(file);
    if (table == null) {
      throw new IllegalArgumentException("no table " + file + " among " + tables.keySet());
    }
    return table;
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
    Map<String, V> larger = new LinkedHashMap<>(map);
    larger.put(key, value);
    return larger;
  }
}
