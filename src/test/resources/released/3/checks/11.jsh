// The checks of lesson 11. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    double fitted = plan.chain().demand().mean();
    double right = fitted + plan.evaluation().safetyStock() / chain.totalLeadTime();
    return Check.number(answer, right).withHint(
        "At a steady rate, how many units are on their way over the whole lead time? "
            + "Set that equal to all the stock that the policy has.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var best = Stockline.solve(chain.withDemand(forecast.demand()), target);
        double sd = Math.sqrt(forecast.demand().during(chain.totalLeadTime()).variance());
        return Check.number(given, best.evaluation().safetyStock() / sd, 0.1);
    }).withHint("Safety stock is the sum of the levels, less the sales that are expected in the "
        + "horizon. The text of the forecast gives those, and their standard deviation.");
}

Check check3(Number answer) {
    return Check.of(answer, given -> {
        double level = given.doubleValue() > 1 ? given.doubleValue() / 100 : given.doubleValue();
        double delivered = test.with("Yours", target.withLevel(level)).delivered("Yours");
        return Check.that(Math.abs(delivered - target.level()) <= 0.005,
            String.format(Locale.ROOT, "that target delivers %.1f%%", 100 * delivered));
    }).withHint("You know what two targets delivered, and now a third. Draw a line through the "
        + "two that come closest, and see where it meets the promise.");
}
