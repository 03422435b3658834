// The checks of lesson 0. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var store = best.evaluation().stages().get(chain.size() - 1);
    double perUnit = 390 * 0.20 / 52;
    double right = store.onHand() * perUnit;
    boolean chargesTheLevel = Check.number(answer, store.localLevel() * perUnit).isRight();
    return Check.number(answer, right, 0.02 * right).withHint(chargesTheLevel
        ? "You charged the whole level, but much of that is still on its way. What is on the shelf?"
        : "First find what one unit costs in a week, from what it costs in a year. "
            + "Then ask which column of the table counts the units that are charged.");
}

Check check2(String answer) {
    var factors = new TreeMap<>(Map.of("stay", 1.0, "double", 2.0, "quadruple", 4.0));
    return Check.of(answer, given -> {
        var demand = chain.demand();
        var busier = Demand.ofMeanAndVariance(4 * demand.mean(), 4 * demand.variance());
        double factor = Stockline.solve(chain.withDemand(busier), target).holdingCost()
            / best.holdingCost();
        var nearest = Check.lowest(given, factors.keySet(),
            word -> Math.abs(Math.log(factors.get(word) / factor)));
        return Check.that(nearest.isRight(),
            "another of " + String.join(", ", factors.keySet()) + " is nearer");
    }).withHint("The stock on the shelf guards against chance. "
        + "Do the ups and downs of four groups of customers all come at the same time?");
}

Check check3(Number answer) {
    int right = Stockline.totalStockBounds(chain, target).lower();
    return Check.number(answer, right, 0).withHint(answer != null && answer.doubleValue() < right
        ? "With nothing upstream, how long does the store wait for a unit? "
            + "It needs the mean demand in all that time, and a safety stock on top."
        : "That meets the target, but less would do. "
            + "Safety stock grows more slowly than the time that it covers.");
}
