// The checks of lesson 15. They read the lesson's variables, so they follow its parameters.

// The business, after it has taken some of the offers.
Network networkWith(Set<String> offers) {
    var built = Network.of("Warehouse", offers.contains("air") ? airDays : seaDays, warehouseCost)
        .withBatch("Warehouse", offers.contains("singles") ? 1 : carton);
    for (var name : roadDays.keySet())
        built = built.store(name, "Warehouse", roadDays.get(name), 1)
            .withReviewInterval(name, offers.contains("vans") ? 0 : truckEvery);
    return built;
}

List<Set<String>> choicesOfOffers() {
    var choices = new ArrayList<Set<String>>(List.of(Set.of()));
    for (var offer : fees.keySet())
        for (var without : List.copyOf(choices)) {
            var with = new TreeSet<>(without);
            with.add(offer);
            choices.add(with);
        }
    return choices;
}

double leftForStock(Set<String> offers) {
    return budget - offers.stream().mapToDouble(fees::get).sum();
}

// A network's table has the columns for batches and reviews only if it uses them.
double setting(Table sites, String column, int row) {
    if (sites.containsColumn(column)) return sites.numberColumn(column).getDouble(row);
    return column.equals("batch") ? 1 : 0;
}

// Sites may come in any order, and holding costs on any scale.
Check sameSites(Network yours, Network wanted) {
    if (!Set.copyOf(yours.names()).equals(Set.copyOf(wanted.names())))
        return Check.that(false, "the sites are " + String.join(", ", wanted.names()));
    if (!Set.copyOf(yours.stores()).equals(roadDays.keySet()))
        return Check.that(false, "the warehouse supplies every shop itself");
    Table given = yours.toTable().sortOn("supplier", "site");
    Table right = wanted.toTable().sortOn("supplier", "site");
    for (var table : List.of(given, right)) {
        var costs = table.doubleColumn("holding_cost");
        table.replaceColumn("holding_cost", costs.divide(costs.max()).setName("holding_cost"));
    }
    for (var column : List.of("lead_time", "holding_cost", "batch", "review_interval"))
        // The first site takes the shops' interval, so they are looked at before it.
        for (int row = right.rowCount() - 1; row >= 0; row--)
            if (Math.abs(setting(given, column, row) - setting(right, column, row)) > 1e-6)
                return Check.that(false, "look again at the " + column.replace('_', ' ')
                    + " of " + right.getString(row, "site"));
    return Check.that(true, "");
}

Catalog catalogWith(Set<String> offers) {
    var priced = export.withCarryingRate(carryingRate);
    return Stockline.solveForecast(networkWith(offers), ServiceTarget.fillRate(0.5), priced)
        .catalog();
}

// Is 0 if the money does not even pay for the floor.
double bestFillRate(Catalog items, double money) {
    try {
        return Stockline.solveForBudget(items.withFloor(floor), money).service();
    } catch (IllegalArgumentException tooLittle) {
        return 0;
    }
}

// A plan is judged on its own demands, so it may come from a fit or from a forecast.
Check spendsWell(Plan yours, Set<String> offers) {
    var rows = yours.toTable();
    if (!yours.failures().isEmpty()
            || !rows.stringColumn("item").asSet().equals(Set.copyOf(export.items())))
        return Check.that(false, "the plan must have every item of the export");
    Catalog own = yours.catalog(), priced = catalogWith(offers);
    Network wanted = networkWith(offers);
    for (var item : export.items()) {
        var sites = sameSites(own.network(item), wanted);
        if (!sites.isRight()) return sites;
        double given = own.network(item).toTable().doubleColumn("holding_cost").max();
        double right = priced.network(item).toTable().doubleColumn("holding_cost").max();
        if (!Check.number(given, right).isRight())
            return Check.that(false, "each item's holding costs must come from its value");
    }
    double money = leftForStock(offers);
    if (yours.holdingCost() > money + 1e-9)
        return Check.that(false, String.format(Locale.ROOT,
            "the stock costs %.2f a day, and the budget leaves %.2f for it",
            yours.holdingCost(), money));
    var atShops = rows.where(rows.stringColumn("stage").isNotEqualTo("Warehouse"));
    if (atShops.doubleColumn("service").removeMissing().min() < floor - 1e-9)
        return Check.that(false, "some shop serves an item below the floor");
    return Check.that(yours.service() >= bestFillRate(own, money) - 0.002,
        "the same money buys a better fill rate");
}

Check check1(Network answer) {
    return Check.of(answer, given -> sameSites(given, networkWith(Set.of()))).withHint(
        "Each fact of the brief is a lead time, a holding cost, a batch or a review interval. "
            + "Lesson 13 builds a network, and lesson 12 says how a site orders.");
}

Check check2(Plan answer) {
    return Check.of(answer, given -> spendsWell(given, Set.of())).withHint(
        "Lesson 14 takes the same steps for a chain: values, a first plan for its catalog, "
            + "the floor, and then the budget. Should every item get the same service?");
}

Check check3(Plan answer, Orders list) {
    return Check.of(answer, given -> {
        var yours = given.catalog().network(export.items().get(0));
        var taken = choicesOfOffers().stream()
            .filter(offers -> sameSites(yours, networkWith(offers)).isRight()).findFirst();
        if (taken.isEmpty()) return Check.that(false, "no choice of offers gives that network")
            .withHint("An offer changes one lead time, one batch, or every shop's interval.");
        var spending = spendsWell(given, taken.get());
        if (!spending.isRight())
            return spending.withHint("The fees come out of the budget, and stock gets the rest.");
        var fillRates = new HashMap<Set<String>, Double>();
        for (var offers : choicesOfOffers())
            fillRates.put(offers, bestFillRate(catalogWith(offers), leftForStock(offers)));
        if (fillRates.get(taken.get()) < Collections.max(fillRates.values()) - 0.002)
            return Check.that(false, "that is the best plan with "
                + (taken.get().isEmpty() ? "no offer" : String.join(" and ", taken.get()))
                + ", but another choice serves better").withHint(
                    "An offer pays if it frees more money than its fee. Two may pay together.");
        var due = Stockline.orders(given, stock).toTable().column("order").asList();
        return Check.that(list != null && due.equals(list.toTable().column("order").asList()),
            "the plan is right, and its orders are missing or belong to another")
            .withHint("Orders come from the plan that you chose, and today's stock.");
    });
}
