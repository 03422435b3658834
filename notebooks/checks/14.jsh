// The checks of lesson 14. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var stages = items.item(sales.items().get(0)).chain();
    double right = 1000 * 90 * stages.first().holdingCost();
    return Check.number(answer, right, 0.02 * right).withHint(
        "The carrying rate is for a whole year at the dearest stage. "
            + "Scale it to the days, and to the first stage's relative cost.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var later = stock.toTable();
        String item = orders.toTable().getString(0, "item");
        int row = later.stringColumn("item").isEqualTo(item)
            .and(later.stringColumn("site").isEqualTo(chain.last().name())).get(0);
        // A position falls alike whether the units left the shelf or are owed.
        later.doubleColumn("on_hand").set(row, later.doubleColumn("on_hand").get(row) - 14);
        var again = Stockline.orders(plan, Stockline.readStock(later)).toTable();
        return Check.number(given, again.intColumn("order").get(0), 0);
    }).withHint("The hub's echelon position includes the shop's stock. Find the new position, "
        + "and then the whole boxes that fit between that and the level.");
}

Check check3(Number answer) {
    var free = freight.withCost("Air", 0, 0);
    double value = planned.sortDescendingOn("demand_rate").doubleColumn("unit_cost").get(0);
    double right = value * (free.saving("Air") - freight.saving("Air")) / free.saving("Air");
    // The table's costs are rounded, and the saving is a small difference between them.
    return Check.number(answer, right, 0.1 * right).withHint(
        "Split the table's saving into the freight, and what air saves in stock. "
            + "Which of the two grows with the item's value? By what factor must it grow?");
}
