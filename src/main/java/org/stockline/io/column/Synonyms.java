package org.stockline.io.column;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one table of the headers that the readers know. Each entry is a pattern for a header's key
 * ({@code Words.key}), which is in lower case and has no accents, spaces or punctuation.
 *
 * <p>A field's synonyms come in tiers, the best first. A header in an earlier tier wins over one in
 * a later tier, and two headers in the same tier are equally good. To add a synonym, add it to a
 * tier in {@link #tiers}, or to the constant that stands there.
 */
final class Synonyms {
  static final int NO_TIER = -1;

  private static final String ITEM_NOUN =
      "(item|product|prod|part|article|artikel|material|goods?|sku|produkt|produit|producto|produto|articulo|товар|商品|lineitem)";
  private static final String ITEM_CODE =
      anyOf(
          "(" + ITEM_NOUN + "|stock)(code|id|no|nr|nbr|num|number|nummer|key|ref|sku|identifier)",
          "(id|code?|codigo|ref)" + ITEM_NOUN,
          "(variant|seller|merchant|retailer)sku|internalreference");
  private static final String STORE_NOUN =
      "(sales)?(store|shop|branch|outlet|filiale?|tienda|loja|magasin)";
  private static final String SD = "(sd|std|stdev|stddev|sigma|standarddeviation|stddeviation)";
  private static final String OF_SALES =
      "(order|ordered|sales?|sold|total|item|line|product|orderlines?)";
  private static final String UNITS_OR_MONEY =
      "(total|net|retail)?sales|volume|amount|count|value|y|ventas|ventes";
  private static final String WEEK =
      "(calendar|iso|fiscal|sales|order)?week(no|number|num|id|ofyear)?|wk|kw|woche";
  private static final String MONTH =
      "(calendar|sales|order)?month(no|number|num|id|name)?|monat|mois|mes";
  private static final String YEAR =
      "(calendar|iso|fiscal|sales|order)?year(no|id)?|yr|jahr|annee|ano";
  private static final String STATUS = "(order|line|transaction|invoice|document)?status";
  private static final String TRANSACTION_TYPE =
      "(transaction|document|invoice|line|order|movement)?type";
  private static final String CANCELLATION_FLAG =
      "(is)?(cancell?ed|returned|return|refunded|void|voided|draft)";

  private static final String STOCK_COUNT = "(qty|quantity|units|stock|inventory)";
  private static final String AVAILABLE =
      "(qty|quantity|units|stock)?(available|avail)(qty|quantity|stock|units|physical|to(sell|promise|use)|forsale)?|free(stock|touse(quantity)?|qty)"
          + "|(afn)?(fulfillable|sellable)(qty|quantity)?|verfugbar(erbestand)?|disponible";

  /** Returns a field's synonyms, with one pattern for each tier. */
  static List<String> tiers(Field field) {
    return switch (field) {
      case ITEM ->
          List.of(
              "item",
              "sku",
              ITEM_CODE,
              "upc|ean|gtin|asin|barcode|plu|uniqueid",
              "(orderlines?|invoicelines?)?" + ITEM_NOUN,
              "code",
              "(orderlines?|invoicelines?)?" + ITEM_NOUN + "(name|title|description|desc)",
              "description|bezeichnung");
      case STAGE ->
          List.of("stage", "stagename", "location|site|echelon|node|facility|stockingpoint");
      case SITE ->
          List.of(
              "site",
              "sitename|stage|stagename",
              "(location|node|facility|stockingpoint|depot|dc|plant|store|shop)(name|id|code)?|site(id|code)",
              "name");
      case SUPPLIER ->
          List.of(
              "supplier",
              "suppliedby|suppliedfrom|(supplier|supplying|source|parent|upstream)(site|location|node|stage|name|id)?|replenishedfrom");
      case PARENT -> List.of("parent", "goesinto", "parent(item|part|name|code|id)|usedin");
      case LEAD_TIME ->
          List.of("leadtime", "lt|replenishment(lead)?time|(mean|average|avg)leadtime|lieferzeit");
      case HOLDING_COST ->
          List.of("holdingcost", "(unit|inventory|local)?(holding|carrying)costs?(perunit)?");
      case BATCH ->
          List.of(
              "batch",
              "batchsize|batchquantity|lotsize|orderquantity|ordermultiple|packsize|casepack|palletsize");
      case REVIEW_INTERVAL ->
          List.of("reviewinterval", "reviewperiod|reviewtime|ordercycle|orderinterval");
      case LEAD_TIME_SD ->
          List.of("leadtimesd", anyOf("(leadtime|lt)" + SD, SD + "(of)?(leadtime|lt)"));
      case TIME_UNIT -> List.of("timeunit", "leadtimeunit|unitoftime");
      case CURRENCY -> List.of("currency");
      case PER_PARENT -> List.of("quantity", "qty", "units", "(quantity|qty)per(parent|assembly)?");
      case DEMAND_RATE ->
          List.of(
              "demandrate",
              "rate",
              "demand",
              "meandemand",
              "demandmean",
              "(average|avg)(demand|sales|usage)|demand(average|avg)|mean");
      case DEMAND_VARIANCE ->
          List.of("demandvariance", "variance", "demandvar|var|varianceofdemand");
      case DEMAND_SD -> List.of("demandsd", anyOf("(demand)?" + SD, SD + "(of)?demand"));
      case DISTRIBUTION -> List.of("distribution", "demanddistribution|demandmodel");
      case TARGET ->
          List.of(
              "target", "servicetarget", "(target)?(servicelevel|fillrate)(target)?|targetservice");
      case MEASURE -> List.of("measure", "servicemeasure");
      case WINDOW -> List.of("window", "timewindow");
      case CURRENT_LEVEL -> List.of("currentlevel", "currentstock", "current");
      case QUANTITY ->
          List.of(
              "quantity",
              "qty",
              "units",
              anyOf(
                  OF_SALES + "?(quantity|qty|units?|pieces|pcs)(sold|ordered|demanded|sales)",
                  OF_SALES + "(quantity|qty|units)",
                  "pieces|pcs|menge|anzahl|stuck|stk",
                  "cantidad|unidades|quantite|quantita|quantidade|aantal|ilosc"),
              notContaining(
                      "price|cost|stock|hand|return|cancel|forecast|min|max|per|invent|remain|avail|back|open|value|balance|closing|after|before|receiv|inward")
                  + containing("quantit|qty|units|menge"),
              "(order|actual|total)?demand|sold|itemssold|usage|consumption|issue(d|s)?|(stock)?out(wards?)?|absatz",
              UNITS_OR_MONEY);
      case DATE ->
          List.of(
              "date",
              "orderdate",
              anyOf(
                  "(invoice|sales?|transaction|trans|txn|purchase|business|calendar|posting|document|billing)date(time)?",
                  "dateof(sale|order|purchase)|orderdatetime|datetime|timestamp|ds|createdat",
                  "datum|(bestell|auftrags|rechnungs|beleg)datum|fecha|data"),
              anyOf(
                  "(week|month|period)(start|end|ending|starting|beginning|commencing|of)(date)?",
                  "yearmonth|monthyear|yearweek"),
              notContaining("birth|expir|update|launch|due|valid|join|open|candi|cancel|void")
                  + containing("date|datum|timestamp"),
              "day|tag|dayofmonth",
              WEEK,
              "period|periode",
              MONTH,
              "(quarter|qtr)(no|id)?",
              YEAR);
      case PERIOD -> Stream.concat(Stream.of("period"), tiers(Field.DATE).stream()).toList();
      case YEAR -> List.of(YEAR);
      case MONTH -> List.of(MONTH);
      case STATUS -> List.of(STATUS, TRANSACTION_TYPE, CANCELLATION_FLAG);
      case STORE ->
          List.of(
              "store",
              STORE_NOUN + "(name)?",
              STORE_NOUN + "(code|id|no|nr|nbr|num|number|key)",
              "(sales|store)?(location|site|warehouse)(name|code|id)?");
      case ORDER ->
          List.of(
              "order",
              "(order|salesorder|invoice|receipt|transaction|ticket|document|sale|auftrags?|bestell)(id|no|nr|num|number|nummer|ref|reference|name)?",
              "name|number|reference|id");
      case UNIT_COST ->
          List.of(
              "unitcost",
              anyOf(
                  "cost(perunit|peritem|each|price)|unitcostprice|unitvalue|valueperunit",
                  "(standard|std|average|avg|landed|product|item)(unit)?cost|(purchase|purchasing|buying|buy)(price|cost)",
                  "einkaufspreis|ekpreis|prixdachat|costounitario|custounitario"),
              anyOf(
                  "(default|last|latest|current|variant|our|net|supplier|vendor|purchase)(unit)?cost(price)?",
                  "(default|last|latest|current)?(supplier|vendor|supply|purchase|buying)(price|rate)",
                  "(price)?(we|i)pa(y|id)|valuationrate|unitcogs(usd|eur|gbp)?|(unitcost|(cost|buy|buying|purchase)price)(usd|eur|gbp|ex(cl)?(vat|gst|tax))"),
              "cost(usd|eur|gbp|ex(cl)?(vat|gst|tax))?",
              "(wholesale|trade|dealer)(unit)?(price|cost)?");
      case PRICE ->
          List.of(
              "price",
              "unitprice|price(perunit|perpiece|peritem|each)|(einzel|stuck)preis|prixunitaire|preciounitario|precounitario|prezzounitario",
              "(current)?(selling|sell|sales?|regular|variant|net|item|product|lineitem|retail|wholesale|list|average|avg)(unit)?price|(verkaufs)?preis|prix|precio|preco|prezzo|prijs|cena",
              "(unit)?price(usd|eur|gbp)");
      case AMOUNT ->
          List.of(
              "amount",
              "(line|net|gross|sales?)(amount|total|value|dollars)|extended(price|amount)|subtotal|(sales|total)?revenue|umsatz|betrag|importe|montant",
              "total(amount|price|sales|value)?|sales|value");
      case CARRYING_RATE -> List.of("carryingrate", "(carrying|holding)(cost)?(rate|percent|pct)");
      case FLOOR -> List.of("floor", "servicefloor|(min|minimum)(service(level)?|fillrate)");
      case ON_HAND ->
          List.of(
              "onhand",
              anyOf(
                  STOCK_COUNT + "onhand",
                  "onhand" + STOCK_COUNT,
                  "qoh|soh|onhandbalance|totalonhand"),
              anyOf(
                  "(current|closing|ending|physical|actual)?(stock|inventory)(level|qty|quantity|balance|units|count)?",
                  "(qty|quantity|units)?instock|variantinventoryqty|bal(ance)?(qty|quantity)|unrestricted(stock)?|(closing)?balance|closing|(lager)?bestand|existencias?"),
              "(current|actual|closing)?(quantity|qty)|units|menge",
              AVAILABLE);
      case ON_ORDER ->
          List.of(
              "onorder",
              anyOf(
                  STOCK_COUNT + "on(order|ord|po|purchaseorder)",
                  "onorder" + STOCK_COUNT,
                  "(open|on)(pos?|purchaseorders?)(qty|quantity)?"),
              "(incoming|inbound|ordered|duein)(qty|quantity|stock)?|(qty|quantity)(ordered|incoming)|bestellt",
              "(qty|quantity|units|stock)?intransit(qty|quantity)?");
      case OWED -> List.of("owed", "(qty|quantity|units)?(onsalesorders?|onso)(qty|quantity)?");
      case AVAILABLE -> List.of("available", AVAILABLE);
      case LOT -> List.of("lot");
      case EXPIRY ->
          List.of(
              "expiry",
              "(lot|batch)?(expir(y|es|ation)|exp|bestbefore|useby|sellby)(date|on|dt)?|dateofexpiry|bbd|sled(bbd)?|mhd|verfallsdatum|caducidad");
      case PACK_SIZE ->
          List.of(
              "packsize",
              "(pack|package|case|box|carton)(size|qty|quantity)|casepack|(units|qty|quantity|pieces|pcs|items)(per|in)?(pack|case|box|carton)|(uom)?conversionfactor",
              "pack");
      case UNIT_OF_MEASURE ->
          List.of(
              "unitofmeasure",
              "(stock|base|product)?(uom|unit|unitsofmeasure|unitofmeasure(ment)?)|packaging|pack(type|unit)|um|bun|(mengen)?einheit|unidad");
      case REPEATED -> List.of("repeated");
    };
  }

  // The groups below choose no column. They say how a column is read, or whether it needs a note.

  /** Codes of items. One that is left unused is always noted, since it may be the better one. */
  static final Pattern ITEM_CODES = group("sku", ITEM_CODE);

  /** Money whose header says whether it is for one unit or for a whole line. */
  static final Pattern PER_UNIT_OR_LINE =
      group(containing("unit|each|piece|einzel|stuck|total|extended"));

  /** Money that a business pays, and does not charge. */
  static final Pattern COST_WORDS =
      group(containing("cost|pay|paid|buy|purchas|wholesale|trade|supplier|vendor"));

  /** The stock on hand less what is owed. */
  static final Pattern AVAILABLE_STOCK = group(AVAILABLE);

  /** Dates that belong to a lot or to an order, and do not tell one count of stock from another. */
  static final Pattern DATES_OF_LOTS =
      group(
          containing(
              "receiv|receipt|last|manufact|product|best|lot|batch|order|creat|modif|deliver|arriv|expect|incoming|purchase|price|sale"));

  /** Dates that are plainly the day of a count, and not the day on which a lot arrived. */
  static final Pattern DAYS_OF_COUNTS =
      group(containing("count|snapshot|asof|report|stock|inventory"));

  /** Columns that tell the bins, lots or serial numbers of one stock apart. */
  static final Pattern LOTS =
      group(
          "(storage|stock|warehouse|sub|pick)?(bin|lot|batch|charge|serial|lotserial|shelf|rack|aisle|zone|area|slot|pallet|lpn|container|package|locator|location|site|warehouse|store|lagerplatz)(location)?(name|no|nr|num|number|code|id)?",
          "sn|imei|assettag|seriennummer|lote",
          "(date)?(received|receipt|arrival|arrived|manufactur(e|ed|ing)|mfg|production)(date|on)|date(received|in|ofreceipt)|(in|incoming)date");

  /** Columns that tell the variants of one product apart. */
  static final Pattern VARIANTS =
      group(
          "(item|product|bottle)?(size|colou?r|flavou?r|strength|style|brand|model|variant|variation)(name)?|option\\d?value|grosse|farbe|talla|taille");

  /** Columns that say whether stock can be sold. */
  static final Pattern STOCK_STATES =
      group(
          "(stock|inventory|inv|lot|batch|item|product|unit|serial|quality|q[ac]|hold|detailed)?(status|condition|disposition)(code|name)?|(stock|inventory|lot)(type|state)|state|quality|q[ac]|grade|zustand|bestandsart|estado");

  /** Figures that are a part of what is on order, such as one week's deliveries. */
  static final Pattern PARTS_ON_ORDER =
      group(
          notContaining("last|total")
              + containing(
                  "intransit|incoming|inbound|onorder|duein|arriving|deliver(y|ies)|expected(qty|quantity)|enroute|ontheway|openpo|unterwegs"),
          "po\\d+(qty|quantity)?|(due|eta)(?!out).*\\d.*");

  /** Figures that are a part of what is owed: that for which there is no stock, and the rest. */
  static final Pattern BACKLOGS = group(notContaining("allow") + containing("backorder|backlog"));

  static final Pattern RESERVATIONS =
      group(
          notContaining("un(comm|alloc|reserv)")
              + containing("committ?ed|alloc|reserved|reserviert|outgoing|dueout"));

  /** Columns that hold a bare name, which is the item's if nothing else names it. */
  static final Pattern NAMES = group("name|title");

  /**
   * What is sold, which in a plain list of items is the demand if its header says per what time.
   */
  static final Pattern SALES_RATES =
      group("(average|avg)?((units?)?(sales|sold)|usage|consumption|demand)(units|qty|quantity)?");

  /** Codes that may tell apart products with one name. */
  static final Pattern CODES = group(ITEM_CODES.pattern(), "code");

  /** Quantities that may be money instead of units. */
  static final Pattern MAYBE_MONEY = group(UNITS_OR_MONEY);

  /** Those of them that are money if they have decimals. */
  static final Pattern SALES_OR_VALUE = group(".*sales|value|ventas|ventes");

  /** Those of them that may be money even in whole numbers. */
  static final Pattern WHOLE_MONEY = group(SALES_OR_VALUE.pattern(), "amount");

  /** Status columns that hold a yes or a no, which may be written as a number. */
  static final Pattern STATUS_FLAGS = group(CANCELLATION_FLAG);

  /** Status columns that hold a word, so that a yes in them cancels nothing. */
  static final Pattern STATUS_WORDS = group(STATUS, TRANSACTION_TYPE, ".*(status|type)");

  /** Further columns that say what has become of an order. */
  static final Pattern ORDER_STATES =
      group(
          "(orderline)?(order|orderid|sales?|salesorder|line|orderitem|transaction|invoice|document|financial|payment|fulfill?ment|delivery|shipment|shipping|courier)?(status|state)");

  /** Columns that say what kind of transaction a row is. */
  static final Pattern TYPES =
      group(TRANSACTION_TYPE, "(doc|sales?|record|operation)type|transaction|operation|action");

  /** The same, under the headers that ledgers use. These may hold codes. */
  static final Pattern MOVEMENT_TYPES =
      group(
          "(stock)?(movement|move|mvt|mov|voucher|vch|entry|transaction|trans|txn)(type|kind)|movement|direction|inout",
          "bewegungsart|buchungsart|tipo(de)?mov.*");

  /** Columns that are filled only for an order that was cancelled. */
  static final Pattern CANCELLED_AT =
      group(
          "(order)?(cancell?ed|cancell?ation|void|voided)(at|on|date|time|datetime|reason)",
          "date(cancell?ed|voided)|cancelreason");

  /** Columns that say where stock comes from, so that a customer there is no sale. */
  static final Pattern SOURCES = group("from.*|source.*");

  /** Columns that name a group of items, and stand in for the item if nothing else names it. */
  static final Pattern ITEM_GROUPS = group(ITEM_NOUN + "(line|type|category|group|family)");

  /** Columns that may well name the item. */
  static final Pattern ITEM_HINTS =
      group(containing("item|prod|arti|model|name|nom|desc|title|sku"));

  /** Columns of a ledger that count stock, or what comes in. */
  static final Pattern STOCK_OR_RECEIPTS =
      group(
          "(qty|quantity|units|stock)?in(wards?)?|in(qty|quantity)|receipts?|received|inventory|saldo|bestand",
          "(opening|closing|current|running|qty|quantity)?(stock|(stock)?(balance|onhand))(qty|quantity|units)?");

  /** Columns that say where, how or with whom a sale was made. They are neither items nor units. */
  static final Pattern CIRCUMSTANCES =
      group(
          "(sales?)?(store|shop|branch|outlet|warehouse|site|location|region|city|state|country|county|territory|channel|till|register|terminal|aisle)(name|type|location)?",
          "(member|user|buyer|account|card|cashier|clerk|staff|server|seller|vendor|supplier|manager|rep|sales(rep|person|man)|billing|shipping)(name)?|cashtype",
          "uom|unit|unitofmeasure|colou?r|status|batch|lot|serial|filiale|tienda|loja|bodega|pays|pais|land|ville|ciudad|cidade|stadt|vendeur|vendedor(es)?|unidad");

  /** Columns that measure something other than the units sold. */
  static final Pattern MEASUREMENTS =
      group(
          "(unit|item|product|net|gross|total|bottle|pack|avg|average|mean|max|min)?(weight|size|length|width|height|depth|volume|temperature|temp|rating|score|age)(in)?(k?g|lbs?|oz|[cm]?[lm]|c|f)?",
          "lat|latitude|lon|lng|longitude|distance|duration|rain(fall)?|precipitation|humidity|wind(speed)?|cpi|unemployment|gewicht|peso|poids");

  // These groups are matched against a header's separate words, since their words are short.

  /** Numbers, codes and IDs, which are never quantities. "Number of boxes" and "Cod" are none. */
  static final Pattern IDENTIFIER_WORDS =
      group(
          "(.* )?(id|no|nr|nbr|num|number|code|ref|reference|zip|ean|upc|gtin|isbn|sku|barcode)",
          "(id|nr|code|codigo|numero) (?!of |de |sold)\\p{L}{3}.*|cod (art|prod|cli).*|codigo|numero",
          ".*(nummer|number|(member|user|store|shop|branch|sale|card|account|product|item|bill|batch|lot) ?(id|no|code|key))");

  /** Numbers beside today's stock that are no part of its position. */
  static final Pattern IRRELEVANT_TO_STOCK =
      group(
          containing("price|cost|value|amount|reorder|safety|target|weight|lead ?time"),
          "(.* )?(min|max|minimum|maximum|par|moq|days|date|fee|batch|lot|bin|rate|tax|margin|alert|threshold|restock|optimal)( .*)?",
          "(new|low) (quantity|qty|stock|count).*");

  /** Counts that are not those of a site's stock, although no field takes them. */
  static final Pattern NO_SITES =
      group(
          "(.* )?(total|sum|sold|sales|demand|usage|received|receipts?|issued?|opening|closing|previous|damaged|unavailable|counted|difference|variance|index|unnamed)( .*)?",
          "new|old|current|out");

  /** Words in the names of sites. */
  static final Pattern SITE_WORDS =
      group(
          "(.* )?(warehouse|wh|shop|store|branch|outlet|depot|dc|hub|site|location|lager|filiale)( .*)?");

  /** Amounts of money. */
  static final Pattern MONEY_WORDS =
      group(
          "(.* )?(money|dollars?|usd|eur|euros?|gbp|cogs|income|turnover|spent|spend|paid|fees?|charges?|freight|vat|gst|tips?|subtotal|total|gross|net|value|rate|msrp|mrp|cash|precio|preco|prix|prezzo|valor|importe|montant|wert|cena|fiyat|сумма|売上|金額|金额)");

  /** Numbers in a list of products that are not what a unit is worth. */
  static final Pattern NO_MONEY =
      group(
          "(?!.*(price|cost))(.* )?(weight|grams|length|width|height|qty|quantity|inventory|stock|level|position|days|active|unnamed|index)( .*)?",
          ".*(%|percent|pct).*");

  /** Counts of things. */
  static final Pattern COUNT_WORDS =
      group(
          "(.* )?(sold|shipped|ordered|issued|delivered|dispensed|picked|used|vendid[ao]s?|vendue?s?|verkauft)( .*)?",
          "(number|no|num|nbr) of .*|(bottles|boxes|cases|cartons|packs|pallets|bags|items|copies|pairs|adet|qtde?|数量|個数|销量|количество)");

  /** Columns that say whether something applied in a period. */
  static final Pattern FLAG_WORDS =
      group(
          "(.* )?(flag|(on)?promo\\w*|holiday|feiertag|event|campaign|offer|special|deal|advert\\w*|ad|featured?|display|open|closed|weekend|stock ?out|oos|snap|active|aktion)( .*)?",
          "(is|has|on) .*");

  /** Columns of times that count weeks. */
  static final Pattern WEEKS = group(WEEK, containing("week|woche"));

  /** Columns of times that count months, besides those that name the field. */
  static final Pattern MONTHS = group(containing("month"));

  /** What follows the unit of time in a header such as "Day no". */
  static final Pattern NUMBER_WORDS = group("no|id");

  /** Columns that cannot change the answer for a chain, a tree or a catalog. */
  static final Pattern IRRELEVANT_TO_STAGES =
      group(
          "",
          ".*(description|name|notes?|comments?|remarks?|category|supplier|vendor|owner|currency)",
          "(row|line)?(id|no|number|index)",
          // The rest are the columns of a saved result.
          "stagenumber|totalleadtime|(local|echelon)level|onhand|backorders",
          "(item|currentitem|total)?cost|(current)?service|optimal|method|lowerbound",
          "overall(measure|target|window|service)|(cost|value)budget|(stock|item)value",
          "piecesperproduct|(safety|cycle)stock|rule|(daysof)?cover");

  /** Columns of a history that never name an item or count its units. */
  static final Pattern IRRELEVANT_TO_HISTORIES =
      group(
          "",
          "unnamed\\d*|index",
          "(row|line|order|invoice|transaction|receipt|ticket|document|salesorder|orderline)(id|no|nr|num|number|key|ref|reference)?",
          "(grand)?total|sum|min|max|average|mean",
          containing(
              "price|cost|revenue|profit|margin|discount|tax|currency|amount|payment|umsatz|preis|betrag"),
          containing(
              "customer|client|kunde|contact|employee|address|phone|email|postal|zip|gender"),
          "ship(ping)?(mode|method)|notes?|comments?|remarks?",
          "hour|minute|time|weekday(name)?|(hour|time|day|week|month)of(day|week|month|year)|(is)?holiday",
          "(day|weekday|week|month)(sort|index)");

  /** Columns of a history that only describe the item, provided that another column names it. */
  static final Pattern ITEM_ATTRIBUTES =
      group(
          ".*(description|name|title|category|brand|group|family|class|line|department|supplier|vendor|segment|bezeichnung)",
          "country.*|region|city|state.*|territory|sales",
          ITEM_NOUN);

  private static final Map<Field, List<Pattern>> COMPILED_TIERS = new EnumMap<>(Field.class);

  static {
    for (Field field : Field.values()) {
      COMPILED_TIERS.put(field, tiers(field).stream().map(Pattern::compile).toList());
    }
  }

  private Synonyms() {}

  /**
   * Returns the first of a field's tiers that holds a key, counting from 0, or {@link #NO_TIER}.
   */
  static int tier(Field field, String key) {
    List<Pattern> tiers = Objects.requireNonNull(COMPILED_TIERS.get(field));
    for (int i = 0; i < tiers.size(); i++) {
      if (tiers.get(i).matcher(key).matches()) {
        return i;
      }
    }
    return NO_TIER;
  }

  private static String anyOf(String... patterns) {
    return String.join("|", patterns);
  }

  private static String containing(String words) {
    return ".*(" + words + ").*";
  }

  private static String notContaining(String words) {
    return "(?!.*(" + words + "))";
  }

  private static Pattern group(String... patterns) {
    return Pattern.compile(anyOf(patterns));
  }
}
