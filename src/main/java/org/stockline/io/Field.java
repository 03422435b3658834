package org.stockline.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.stockline.internal.Text;
import org.stockline.io.value.Words;

/**
 * A column that a reader knows, with the headers that it answers to, best first. Each is a pattern
 * for a header in lower case, without accents, spaces or punctuation.
 */
enum Field {
  ITEM(
      "item",
      "sku",
      Names.CODE,
      "upc|ean|gtin|asin|barcode|plu|uniqueid",
      Names.THING,
      Names.THING + "(name|title|description|desc)",
      "description|bezeichnung"),
  STAGE("stage", "stagename", "location|site|echelon|node|facility|stockingpoint"),
  PARENT("parent", "goesinto", "parent(item|part|name|code|id)|usedin"),
  LEAD_TIME("leadtime", "lt|replenishment(lead)?time|(mean|average|avg)leadtime|lieferzeit"),
  HOLDING_COST("holdingcost", "(unit|inventory|local)?(holding|carrying)costs?(perunit)?"),
  BATCH(
      "batch",
      "batchsize|batchquantity|lotsize|orderquantity|ordermultiple|packsize|casepack|palletsize"),
  REVIEW_INTERVAL("reviewinterval", "reviewperiod|reviewtime|ordercycle|orderinterval"),
  LEAD_TIME_SD("leadtimesd", "(leadtime|lt)" + Names.SD + "|" + Names.SD + "(of)?(leadtime|lt)"),
  TIME_UNIT("timeunit", "leadtimeunit|unitoftime"),
  CURRENCY("currency"),
  PER_PARENT("quantity", "qty", "units", "(quantity|qty)per(parent|assembly)?"),
  DEMAND_RATE(
      "demandrate",
      "rate",
      "demand",
      "meandemand",
      "demandmean",
      "(average|avg)(demand|sales|usage)|demand(average|avg)|mean"),
  DEMAND_VARIANCE("demandvariance", "variance", "demandvar|var|varianceofdemand"),
  DEMAND_SD("demandsd", "(demand)?" + Names.SD + "|" + Names.SD + "(of)?demand"),
  DISTRIBUTION("distribution", "demanddistribution|demandmodel"),
  TARGET("target", "servicetarget", "(target)?(servicelevel|fillrate)(target)?|targetservice"),
  MEASURE("measure", "servicemeasure"),
  WINDOW("window", "timewindow"),
  CURRENT_LEVEL("currentlevel", "currentstock", "current"),
  QUANTITY(
      "quantity",
      "qty",
      "units",
      "(order|ordered|sales?|sold|total|item|line|product)?(quantity|qty|units?|pieces|pcs)(sold|ordered|demanded|sales)|(order|ordered|sales?|sold|total|item|line|product)(quantity|qty|units)|pieces|pcs|menge|anzahl|stuck|stk|cantidad|unidades|quantite|quantita|quantidade|aantal|ilosc",
      "(?!.*(price|cost|stock|hand|return|cancel|forecast|min|max|per|invent|remain|avail|back|open|value)).*(quantit|qty|units|menge).*",
      "(order|actual|total)?demand|sold|itemssold|usage|consumption|issued?|absatz",
      Names.MAYBE_MONEY),
  DATE(
      "date",
      "orderdate",
      "(invoice|sales?|transaction|trans|txn|purchase|business|calendar|posting|document|billing)date(time)?|dateof(sale|order|purchase)|orderdatetime|datetime|timestamp|datum|(bestell|auftrags|rechnungs|beleg)datum|fecha|data|ds|createdat",
      "(week|month|period)(start|end|ending|starting|beginning|commencing|of)(date)?|yearmonth|monthyear|yearweek",
      "(?!.*(birth|expir|update|launch|due|valid|join|open|candi)).*(date|datum|timestamp).*",
      "day|tag|dayofmonth",
      "(calendar|iso|fiscal|sales|order)?week(no|number|num|id|ofyear)?|wk|kw|woche",
      "period|periode",
      Names.MONTH,
      "(quarter|qtr)(no|id)?",
      Names.YEAR),
  /** The same column as {@link #DATE}, in a file of totals. */
  PERIOD("period"),
  YEAR(Names.YEAR),
  MONTH(Names.MONTH),
  STATUS(
      "(order|line|transaction|invoice|document)?status",
      "(transaction|document|invoice|line|order|movement)?type",
      "(is)?(cancell?ed|returned|return|refunded|void)");

  /** The parts that several patterns share. */
  static final class Names {
    static final String THING =
        "(item|product|prod|part|article|artikel|material|goods?|sku|produkt|produit|producto|produto|lineitem)";
    static final String CODE =
        "(" + THING + "|stock)(code|id|no|nr|nbr|num|number|nummer|key|ref|sku|identifier)";
    static final String SD = "(sd|std|stdev|stddev|sigma|standarddeviation|stddeviation)";
    static final String MONTH =
        "(calendar|sales|order)?month(no|number|num|id|name)?|monat|mois|mes";
    static final String YEAR = "(calendar|iso|fiscal|sales|order)?year(no|id)?|yr|jahr|annee|ano";
    static final String MAYBE_MONEY =
        "(total|net|retail)?sales|volume|amount|count|value|y|ventas|ventes";

    private Names() {}
  }

  static final int NO_MATCH = 1000;

  @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
  private final List<Pattern> names;

  Field(String... names) {
    this.names = Arrays.stream(names).map(Pattern::compile).toList();
  }

  /** Returns how well a header's key names this field: 0 is best. */
  int rank(String key) {
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).matcher(key).matches()) {
        return i;
      }
    }
    return this == PERIOD ? Math.min(NO_MATCH, 1 + DATE.rank(key)) : NO_MATCH;
  }

  /** Returns the label under which options name a column; date and period are one. */
  static String label(String column) {
    List<String> labels = Arrays.stream(values()).map(Field::toString).distinct().toList();
    String label =
        labels.stream()
            .filter(each -> Words.key(each).equals(Words.key(column)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "column "
                            + Text.quote(column)
                            + " is not one that Stockline reads; give first one of "
                            + labels
                            + ", and then your own header"));
    return label.equals("period") ? "date" : label;
  }

  @Override
  public String toString() {
    return this == PER_PARENT ? "quantity" : name().toLowerCase(Locale.ROOT);
  }
}
