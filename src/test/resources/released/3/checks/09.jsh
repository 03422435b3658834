// The checks of lesson 9. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    double right = Math.sqrt(fit.demand().during(chain.totalLeadTime()).variance());
    // The fitted variance may differ from the observed one by up to 15%.
    return Check.number(answer, right, 0.09 * right).withHint(
        "Find one day's variance from the heading of the fit, and add up the days of both "
            + "lead times. Standard deviations do not add up, so take the square root last.");
}

Check check2(Number answer) {
    var sizes = sales.item(sales.items().get(0)).toTable().numberColumn("quantity");
    double behind = Arrays.stream(sizes.asDoubleArray()).map(size -> size - 1).sum();
    return Check.share(answer, behind / sizes.sum(), 0.01).withHint(
        "Count units, and not orders. How many units were the first of their order, "
            + "and how many were sold in all?");
}

Check check3(Policy answer) {
    return Check.of(answer, given -> {
        var chances = fit.demand().sizeChances();
        double[] twice = new double[2 * chances.size()];
        for (int i = 0; i < chances.size(); i++) twice[2 * i + 1] = chances.get(i);
        var larger = Demand.compoundPoisson(fit.demand().orderRate(), twice);
        return Check.policy(given, chain.withDemand(larger), target, 0.03);
    }).withHint("The square root is for more orders, whose risks partly cancel. These are the "
        + "same orders. Is there a unit in which the new demand looks just like the old?");
}
