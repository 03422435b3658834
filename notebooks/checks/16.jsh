// The checks of lesson 16. They read the lesson's variables, so they follow its parameters.

Check check1(String answer) {
    var shapes = ours.stringColumn("shape");
    return Check.lowest(answer, new TreeSet<>(shapes.asSet()), "a mean penalty",
            name -> ours.doubleColumn("penalty").where(shapes.isEqualTo(name)).mean())
        .withHint("These penalties are over MH, so the lowest mean is the best. "
            + "The function for a mean is AggregateFunctions.mean.");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var problems = new ArrayList<>(Stockline.testProblems(8));
        problems.addAll(Stockline.testProblems(16));
        double right = -Stockline.compare(problems, Method.MAJORIZATION)
            .against(Method.BACKORDER_COST).summaryTable().doubleColumn("mean_penalty").get(0);
        return Check.number(given, right).withHint(Check.number(given, -right).isRight()
            ? "Only the sign is wrong. A saving is a negative penalty."
            : "Put both lengths into one comparison, and take it against Method.BACKORDER_COST. "
                + "The difference of two penalties over the optimum is another figure.");
    });
}

Check check3(java.util.function.Function<Problem, Policy> answer) {
    // Small chains come first, since there a fault is easy to find, and an endless loop is stopped.
    var feasible = Check.function(answer == null ? null : (c, t) -> {
        var s = answer.apply(new Problem("Small", c, t));
        if (s == null) return null;
        return t.isMetBy(Stockline.evaluate(c, s).service(t))
            ? "a feasible policy" : s.localLevels() + ", which misses the target";
    }, (c, t) -> "a feasible policy", Check.chains(4, 4), (c, random) -> ServiceTarget.poni(0.9));
    if (!feasible.isRight())
        return feasible.withHint("End with toppedUp, which always meets the target.");
    var summary = Stockline.compare(Stockline.testProblems(4), Method.MAJORIZATION)
        .with("Yours", answer).summaryTable();
    int failed = summary.intColumn("times_failed").get(1);
    if (failed > 0) return Check.that(false, "it fails on " + failed + " of the 24 problems")
        .withHint("Add it to a comparison, and read the column note.");
    var means = summary.doubleColumn("mean_penalty");
    return Check.that(means.get(1) < means.get(0), String.format(Locale.ROOT,
            "its mean penalty is %.2f%%, and MH's is %.2f%%", means.get(1), means.get(0)))
        .withHint("A policy that is nearly right can be improved a unit at a time.");
}
