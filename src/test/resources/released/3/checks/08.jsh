// The checks of lesson 8. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var dearer = chain;
    for (var stage : chain.stages())
        dearer = dearer.withHoldingCost(stage.name(), 1.25 * stage.holdingCost());
    return Check.number(answer, Stockline.solve(dearer, target).holdingCost()).withHint(
        "What happens to the cost of any one policy? Can that change which is the cheapest? "
            + "Start from the optimum, and not from today's policy.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var cases = Stockline.whatIf(chain, target).with("Truck", faster(road, 1));
        double right = cases.withTransitCost().saving("Truck") / chain.demand().mean();
        double shelvesAlone = cases.saving("Truck") / chain.demand().mean();
        return Check.number(given, right).withHint(
            Check.number(given, shelvesAlone, 0.05 * Math.abs(shelvesAlone)).isRight()
                ? "That counts only the shelves. How many pumps fewer are on the road?"
                : "Add the saving in the price list to that on the pumps no longer in transit, "
                    + "which are a day's demand. Then divide by the pumps sold.");
    });
}

Check check3(Policy answer) {
    var grown = Demand.ofMeanAndVariance(
        1.1 * chain.demand().mean(), 1.1 * chain.demand().variance());
    return Check.policy(answer, chain.withDemand(grown), promise, 0.10).withHint(
        "Split each level into the mean demand in its lead time, and safety stock. "
            + "One part grows by a tenth, and the other by much less.");
}
