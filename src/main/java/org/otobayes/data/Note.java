package org.otobayes.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sentence that a run says of its results. Programs go by its kind, since the wording may change.
 *
 * @param kind what it is about
 * @param isWarning whether it puts an answer in doubt, or merely informs
 * @param text the sentence
 * @param composition the label of the one composition that it concerns; null if it may concern any
 */
public record Note(Kind kind, boolean isWarning, String text, @Nullable String composition) {
  /** The estimates that a note may bear on. */
  public enum Topic {
    /** Proportions at age, and all that is worked out from them. */
    COMPOSITION,
    /** Numbers at age in a catch or survey. */
    NUMBERS,
    /** Sizes at age and their curves. */
    GROWTH,
    /** The readers' errors. */
    READING_ERROR
  }

  /** What a note is about. A kind bears on every topic, unless it names some. */
  public enum Kind {
    /** How the input was read. */
    INPUT,
    /** The fish do not look as their sample's design says. */
    DESIGN(Topic.COMPOSITION, Topic.NUMBERS),
    /** Fish are longer or shorter than all that were aged. */
    BEYOND_THE_AGED(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),
    /** A growth curve gives sizes of 0 or less. */
    IMPOSSIBLE_SIZE(Topic.GROWTH),
    /** What the model assumes, or chose by default. */
    MODEL,
    /** How the sampler ran. */
    SAMPLER,
    /** A search or a chain did not converge. */
    NOT_CONVERGED,
    /** The maximum-likelihood fit, its errors and its profiles. */
    MAXIMUM_LIKELIHOOD,

    /** The data contradict a prior. */
    PRIOR_CONFLICT,
    /** The composition depends on the priors. */
    PRIOR_SENSITIVITY(Topic.COMPOSITION, Topic.NUMBERS),
    /** What was carried over from an earlier fit, and reasons to doubt it. */
    CARRY_OVER,
    /** Declared priors kept something from being carried over. */
    CARRY_OVERRIDDEN,

    /** How far the length frequency counted, and whether it overruled the aged fish. */
    LENGTHS(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),
    /** The model does not reproduce a measurement's frequency. */
    FREQUENCY_MISFIT(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),
    /** The model does not reproduce the ages at length. */
    AGE_AT_LENGTH_MISFIT(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),
    /** The model does not reproduce the readers' agreement. */
    READER_MISFIT(Topic.COMPOSITION, Topic.NUMBERS, Topic.READING_ERROR),
    /** Values that look like codes or slips, or lie far from those of their age. */
    OUTLIERS(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),
    /** Ages rest on the modes of a frequency alone. */
    MODES(Topic.COMPOSITION, Topic.NUMBERS, Topic.GROWTH),

    /** Readings, and the ages of single fish. */
    READINGS(Topic.READING_ERROR),

    /** Raising by hauls, strata and weights. */
    RAISING(Topic.COMPOSITION, Topic.NUMBERS),
    /** Raising to a total catch. */
    CATCH(Topic.NUMBERS),

    /** How fits or estimators compare. */
    COMPARISON,
    /** Lengths at earlier ages. */
    BACK_CALCULATION(Topic.GROWTH),

    /** Saved without a kind, or with one that this release does not know. */
    UNSPECIFIED;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Topic> topics;

    Kind(Topic... topics) {
      this.topics = Set.of(topics.length == 0 ? Topic.values() : topics);
    }

    /** The name in saved files, such as {@code prior-conflict}. */
    public String key() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Kind withKey(String key) {
      for (Kind kind : values()) {
        if (kind.key().equals(key)) {
          return kind;
        }
      }
      return UNSPECIFIED;
    }

    /** A note of this kind that informs. */
    public Note note(String text) {
      return new Note(this, false, text, null);
    }

    /** A note of this kind that puts an answer in doubt. */
    public Note warning(String text) {
      return new Note(this, true, text, null);
    }

    /** A {@link #note} for each sentence. */
    public List<Note> notes(List<String> texts) {
      return texts.stream().map(this::note).toList();
    }

    /** A {@link #warning} for each sentence. */
    public List<Note> warnings(List<String> texts) {
      return texts.stream().map(this::warning).toList();
    }
  }

  /** This note as one that concerns a single composition. */
  public Note about(String label) {
    return new Note(kind, isWarning, text, label);
  }

  /** This note in other words. */
  public Note withText(String replacement) {
    return new Note(kind, isWarning, replacement, composition);
  }

  /** Whether this bears on such estimates. */
  public boolean bearsOn(Topic topic) {
    return kind.topics.contains(topic);
  }

  /** Whether this bears on such estimates for the composition with this label. */
  public boolean bearsOn(Topic topic, String label) {
    return bearsOn(topic) && (composition == null || composition.equals(label));
  }

  /** The sentences of some notes. */
  public static List<String> texts(List<Note> notes) {
    return notes.stream().map(Note::text).toList();
  }
}
