package org.stockline.io.format;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.stockline.io.column.Field;
import org.stockline.io.column.Header;
import org.stockline.io.column.Row;

/** Tells sales from returns and cancelled orders, by a history's status column if it has one. */
final class StatusColumn {
  enum Status {
    SALE,
    RETURN,
    CANCELLED
  }

  private static final Pattern CANCELLED = Pattern.compile("(?i)\\W*(cancel|void|storn|annul).*");
  private static final Pattern RETURNED =
      Pattern.compile("(?i)\\W*(return|refund|credit ?(note|memo)|retour|gutschrift).*");
  private static final Pattern YES = Pattern.compile("(?i)y|yes|true|1|x");

  /** A column with more distinct texts than this holds no statuses, so its later rows are sales. */
  private static final int MAX_TEXTS = 1000;

  /** Whether the header is a flag such as "Cancelled", so that a yes leaves its row out. */
  private final boolean isFlag;

  private final Map<String, Status> byText = new HashMap<>();

  StatusColumn(Header header) {
    isFlag =
        header.has(Field.STATUS) && !header.heading(header.column(Field.STATUS)).holdsStatusWords();
  }

  Status of(Row row) {
    String text = row.cell(Field.STATUS);
    return text.isEmpty() || byText.size() > MAX_TEXTS
        ? Status.SALE
        : byText.computeIfAbsent(text, this::parse);
  }

  private Status parse(String text) {
    if ((isFlag && YES.matcher(text).matches()) || CANCELLED.matcher(text).matches()) {
      return Status.CANCELLED;
    }
    return RETURNED.matcher(text).matches() ? Status.RETURN : Status.SALE;
  }
}
