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
