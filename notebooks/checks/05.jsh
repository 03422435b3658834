// The checks of lesson 5. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    return Check.number(answer, aimedAt((1 + beta) / 2).penalty()).withHint(
        "Work out the new PONI first. Then set b / (b + h) equal to it, "
            + "with the holding cost of the last stage as h.");
}

Check check2(Number answer) {
    double b = aimedAt(beta).penalty();
    double right = byTarget.holdingCost() + b * byTarget.evaluation().expectedBackorders();
    // The table rounds the backorders to two decimals, and b multiplies that error.
    return Check.number(answer, right, 0.005 * (b + right)).withHint(
        "Add b for each unit that is on backorder, on average. "
            + "Look at the formula at the top: whose backorders does it charge?");
}

Check check3(Number answer) {
    return Check.of(answer, given -> {
        var stricter = ServiceTarget.poni((1 + beta) / 2);
        var bounds = Stockline.heuristicSearch(chain, stricter, Method.NEWSVENDOR).steps();
        int stage = Math.max(0, chain.size() - 2);
        double average = (bounds.get(0).policy().echelonLevels().get(stage)
            + bounds.get(1).policy().echelonLevels().get(stage)) / 2.0;
        // An average between two levels may be rounded either way.
        return Check.number(given, average, 0.5);
    }).withHint("An echelon covers the lead times from its stage to the customer. "
        + "Both fractions have the holding cost of the stage before it on top.");
}

Check check4(java.util.function.BiFunction<SerialChain, ServiceTarget, Policy> answer) {
    return Check.rule(answer, (c, t) -> Stockline.solve(c, t, Method.BACKORDER_COST).policy(),
            Check.chains(1, 4),
            (c, random) -> ServiceTarget.fillRate((16 + random.nextInt(4)) / 20.0)
                .within(c.size() < 3 ? 0 : random.nextInt(2) / 4.0))
        .withHint("Take b from Proposition 1, with the last stage's holding cost. Judge the last "
            + "level by the target itself, which may have a window and so need less.");
}
