// The checks of lesson 4. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var start = Stockline.heuristicSearch(chain, target, Method.MAJORIZATION).steps().get(0);
    double ratio = start.holdingCost() / Stockline.solve(chain, target).holdingCost();
    // An extra cost may well be below 1%, so a wrong answer is read in percent, as it was asked for.
    var asShare = Check.share(answer, ratio - 1, 0.005);
    return (asShare.isRight() ? asShare : Check.number(answer, 100 * (ratio - 1), 0.5)).withHint(
        Check.share(answer, 1 - 1 / ratio, 0.005).isRight()
            ? "You divided by the dearer cost. Extra cost is measured against the optimum."
            : "Take the cost from the plot's title at move 0, and the optimum from the table under "
                + "'Side by side'. The formula, in percent, is just above that table.");
}

Check check2(Method answer) {
    var level = chain;
    for (var name : chain.names()) level = level.withHoldingCost(name, chain.last().holdingCost());
    var equalCosts = level;
    return Check.lowest(answer, List.of(Method.MAJORIZATION, Method.MIXED, Method.TWO_STAGE),
            "a holding cost", method -> Stockline.solve(equalCosts, target, method).holdingCost())
        .withHint("First decide where the optimum keeps its stock when no stage is cheaper. "
            + "Then ask which rule is free to leave it there.");
}

Check check3(Number answer) {
    Solution optimal = Stockline.solve(chain, target), tsh = twoPlaces.solution();
    int closed = Collections.frequency(tsh.policy().localLevels(), 0)
        - Collections.frequency(optimal.policy().localLevels(), 0);
    double right = closed > 0 ? (tsh.holdingCost() - optimal.holdingCost()) / closed : Double.NaN;
    return Check.number(answer, right, 0.04 * right).withHint(
        "Write each policy's total as its holding cost plus its rents, and set the two equal. "
            + "How many stockrooms does each of them use?");
}

Check check4(java.util.function.BiFunction<SerialChain, ServiceTarget, Policy> answer) {
    return Check.rule(answer, (c, t) -> Stockline.solve(c, t, Method.MIXED).policy(),
            Check.chains(2, 5), (c, random) -> ServiceTarget.poni((16 + random.nextInt(4)) / 20.0))
        .withHint("Try every earlier stage from the same policy, and take the cheapest result even "
            + "if it saves nothing. The next move starts at the stage that got the stock.");
}
