package org.stockline.io.column;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stockline.internal.text.Text;
import org.stockline.io.value.Words;

/**
 * The columns that hold the figures of one site's stock.
 *
 * @param site the site that heads them in the wide layout; else empty, since each row names its own
 * @param all the columns of the four figures together
 */
public record SiteColumns(
    String site,
    List<Integer> onHand,
    List<Integer> onOrder,
    List<Integer> owed,
    List<Integer> available,
    List<Integer> all) {
  /**
   * The words around a site's name in a header such as "Current Quantity Oslo" or "In stock
   * [Oslo]".
   */
  private static final Pattern STOCK_WORDS =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:current[ _]|in[ _])?(?:qty|quantity|units|stock|inventory|on[ _-]?hand|available|[sq]oh|bestand)(?:[ _](?:at|in))?(?!\\p{L})");

  private static final Pattern PUNCTUATION_AROUND =
      Pattern.compile("^[-\\s_:.(\\[]+|[-\\s_:)\\]]+$");

  private SiteColumns(
      String site,
      List<Integer> onHand,
      List<Integer> onOrder,
      List<Integer> owed,
      List<Integer> available) {
    this(
        site,
        onHand,
        onOrder,
        owed,
        available,
        Stream.of(onHand, onOrder, owed, available).flatMap(List::stream).toList());
  }

  /** Returns whether each site has a column of its own, once the columns are assigned. */
  public static boolean isWide(Header header) {
    return header.columns(Field.SITE).size() > 1;
  }

  /**
   * Returns the words for stock in a header, and whether they come first; or else the empty text.
   */
  static String stockWords(Heading heading) {
    Matcher words = STOCK_WORDS.matcher(heading.text());
    return words.find()
        ? words.group().toLowerCase(Locale.ROOT) + (words.start() == 0 ? " first" : "")
        : "";
  }

  static boolean namesSiteInBrackets(Heading heading) {
    return heading.hasRemark()
        && !new Heading(withoutStockWords(heading)).hasWords(Synonyms.NO_SITES);
  }

  static String withoutStockWords(Heading heading) {
    return PUNCTUATION_AROUND
        .matcher(STOCK_WORDS.matcher(heading.text()).replaceAll(""))
        .replaceAll("");
  }

  /**
   * Returns the columns of each site in the wide layout, or the one set that the long layout has.
   */
  public static List<SiteColumns> of(Header header) {
    if (!isWide(header)) {
      return List.of(
          new SiteColumns(
              "",
              header.columns(Field.ON_HAND),
              header.columns(Field.ON_ORDER),
              header.columns(Field.OWED),
              header.columns(Field.AVAILABLE)));
    }
    List<Integer> columns = header.columns(Field.SITE);
    // One site may be called "Stock room", so the words go only if every header has some.
    boolean trim =
        columns.stream()
            .map(header::heading)
            .allMatch(
                heading -> !stockWords(heading).isEmpty() && !withoutStockWords(heading).isEmpty());
    List<String> sites =
        columns.stream()
            .map(header::heading)
            .map(heading -> trim ? withoutStockWords(heading) : heading.text())
            .toList();
    columns.forEach(header.messages()::checkEncodingOfHeading);
    Map<Integer, List<Integer>> onOrder = bySite(header, Field.ON_ORDER, sites);
    Map<Integer, List<Integer>> owed = bySite(header, Field.OWED, sites);
    return IntStream.range(0, sites.size())
        .mapToObj(
            i ->
                new SiteColumns(
                    sites.get(i),
                    List.of(columns.get(i)),
                    onOrder.getOrDefault(i, List.of()),
                    owed.getOrDefault(i, List.of()),
                    List.of()))
        .toList();
  }

  /** Returns a field's columns by the index of their site. */
  private static Map<Integer, List<Integer>> bySite(
      Header header, Field field, List<String> sites) {
    return header.columns(field).stream()
        .collect(Collectors.groupingBy(column -> siteOf(header, column, sites)));
  }

  /** A figure belongs to the longest name in its header, or else to the first site. */
  private static int siteOf(Header header, int column, List<String> sites) {
    String words = " " + Words.spaced(header.heading(column).text()) + " ";
    Optional<String> named =
        sites.stream()
            .filter(site -> words.contains(" " + Words.spaced(site) + " "))
            .max(Comparator.comparingInt(String::length));
    if (named.isEmpty()) {
      header.note(
          "Column "
              + header.heading(column)
              + " names no site, so it counts for the first, "
              + Text.quote(sites.get(0))
              + ".");
    }
    return named.map(sites::indexOf).orElse(0);
  }
}
