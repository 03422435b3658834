// The checks of lesson 6. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    var shortened = Stockline.timeWindow(chain, 0.6 * chain.totalLeadTime());
    return Check.number(answer, shortened.shortenedLeadTimes().get(0)).withHint(
        "Start at the customer's end, and take off one lead time after another. "
            + "The first stage gets only what is left of the window.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var slower = chain.withLeadTime(chain.last().name(), chain.last().leadTime() + 1);
        double served = Stockline.evaluate(slower, lean.policy())
            .fillRateWithin(given.doubleValue());
        double before = lean.fillRateWithin(window);
        return Check.that(Math.abs(served - before) < 0.001,
            "within that window, the fill rate is " + (served < before ? "lower" : "higher"));
    }).withHint("Two chains give the same service if they are the same once shortened. "
        + "Which window makes the slower chain shrink to the one that you had?");
}

Check check3(Number answer) {
    var shortened = Stockline.timeWindow(chain, window).shortenedChain();
    double extra = Stockline.evaluate(shortened, lean.policy()).holdingCost() - lean.holdingCost();
    return Check.number(answer, extra / chain.demand().mean()).withHint(
        Check.number(answer, extra).isRight()
            ? "That is the extra cost of a whole day. Spread it over the units sold in a day."
            : "Cost always uses the real lead times, and those have now changed. "
                + "Two tables on this page have the costs before and after.");
}

// The library has no search for several promises, so the check has its own.
Evaluation check4Search(Evaluation start, int j, List<ServiceTarget> promises, Evaluation best) {
    for (int s = 0; ; s++) {
        var tried = Stockline.evaluate(start.chain(), start.policy().withLevel(j, s));
        if (best != null && tried.holdingCost() >= best.holdingCost()) return best;
        if (j < start.chain().size() - 1) best = check4Search(tried, j + 1, promises, best);
        else if (promises.stream().allMatch(p -> p.isMetBy(tried.service(p)))) return tried;
    }
}

Check check4(java.util.function.BiFunction<SerialChain, List<ServiceTarget>, Policy> answer) {
    var small = Check.chains(1, 3).stream()
        .filter(c -> c.demand().mean() * c.totalLeadTime() <= 10).toList();
    return Check.rule(answer,
            (c, promises) -> check4Search(
                Stockline.evaluate(c, Policy.local(new int[c.size()])), 0, promises, null).policy(),
            small,
            (c, random) -> List.of(ServiceTarget.fillRate((14 + random.nextInt(5)) / 20.0),
                ServiceTarget.fillRate(0.99).within((1 + random.nextInt(3)) / 4.0)))
        .withHint("The best policy for both may be the optimum of neither. Try the upstream levels "
            + "in turn, and give the last stage the least level that keeps every promise.");
}
