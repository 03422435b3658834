// The checks of lesson 2. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var plantLevels = search.toTable().intColumn("upstream_level");
    return Check.number(answer, search.downstreamLevel(10 * (int) plantLevels.max()), 0).withHint(
        "The staircase does not fall for ever. "
            + "Which of the four bounds describes a plant that never runs out?");
}

Check check2(Number answer) {
    double right = search.costOfMoving(s1, s2);
    return Check.number(answer, right).withHint(Check.number(answer, -right).isRight()
        ? "Only the sign is wrong. A saving is a negative change."
        : "In (5), s1 and s2 are the levels before the move. "
            + "One probability is taken at s2 - 1, and the other multiplies both terms.");
}

Check check3(Policy answer) {
    return Check.policy(answer, chain.withHoldingCost(plant.name(), store.holdingCost()), target)
        .withHint("The staircase has not moved, since it does not depend on costs. "
            + "What sign does the bracket in (5) have now? So does any step along it pay?");
}

Check check4(java.util.function.BiFunction<SerialChain, Double, Number> answer) {
    return Check.function(answer, (c, money) -> Stockline.solveForBudget(c, money).service(),
            Check.chains(2, 2), (c, random) -> (5 + random.nextInt(16)) / 10.0)
        .withHint("For each level at the plant, give the store as much as the rest of the budget "
            + "pays for. The fill rate along that staircase can fall and then rise again.");
}
