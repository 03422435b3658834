// The checks of lesson 12. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    return Check.of(answer, given -> {
        var onHand = DoubleColumn.create("on_hand", new double[real.size()]).set(0, 70.0);
        var count = Table.create(StringColumn.create("site", real.names()), onHand);
        var orders = Stockline.orders(best, Stockline.readStock(count)).toTable();
        return Check.number(given, orders.intColumn("order").get(0), 0);
    }).withHint("How much room is there between the position and the echelon level? "
        + "Only whole pallets are ordered, and they may not pass that level.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var changed = ideal.withBatch(plant, Math.max(1, pallet / 2))
            .withReviewInterval(hub, 2 * interval).withLeadTimeSd(shop, lateness);
        double right = Stockline.solve(changed, target).evaluation().cycleStock();
        return Check.number(given, right, Math.max(0.5, right / 100));
    }).withHint("Each way of ordering in lots adds half a lot. One lot is a pallet, "
        + "and the other is the demand between two reviews.");
}

Check check3(Number answer) {
    java.util.function.DoubleUnaryOperator total = every ->
        Stockline.solve(ideal.withReviewInterval(plant, every), target).holdingCost()
            + costPerOrder / every;
    return Check.of(answer, given -> {
        double own = total.applyAsDouble(given.doubleValue());
        // The best interval lies well within a factor of 2 of the time that the best batch lasts.
        double guess = batches.best() / ideal.demand().mean();
        double least = Arrays.stream(Stockline.steps(guess / 2, 2 * guess, guess / 20))
            .map(total).min().orElseThrow();
        return Check.that(own <= 1.02 * least, String.format(Locale.ROOT,
            "that interval costs %.1f%% more than the best", 100 * (own / least - 1)));
    }).withHint("Short intervals pay for many orders, and long ones for much cycle stock. "
        + "You know a formula for the best size of an order. How long does such an order last?");
}

Check check4(java.util.function.BiFunction<SerialChain, Integer, Number> answer) {
    return Check.function(answer, (c, q) -> {
        var batched = c.withBatch(c.first().name(), q);
        int level = Stockline.solve(batched, ServiceTarget.fillRate(0.95)).policy().totalStock();
        return c.demand().during(c.totalLeadTime()).atMost(level - q);
    }, Check.chains(1, 1), (c, random) -> 2 + random.nextInt(19))
        .withHint("The fill rate is an average over Q positions, from r + 1 on, and a customer is "
            + "served only if the demand is below the position. Then return P(D <= r).");
}
