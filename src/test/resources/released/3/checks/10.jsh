// The checks of lesson 10. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    double lean = mix.lean().service(target), rich = mix.rich().service(target);
    return Check.share(answer, lean + (rich - lean) / 4, 0.0006).withHint(
        "Weight each policy's service by the share of the customers who meet it.");
}

Check check2(Number answer) {
    double points = 100 * (mix.rich().service(target) - mix.lean().service(target));
    double right = (mix.rich().holdingCost() - mix.lean().holdingCost()) / points;
    // The table rounds each service to a hundredth of a point.
    double tolerance = right * (0.01 + 0.01 / points);
    if (Check.number(answer, 100 * right, 100 * tolerance).isRight())
        return Check.that(false, "that is the price of all service")
            .withHint("A point is a hundredth of it.");
    return Check.number(answer, right, tolerance).withHint(
        "For each policy, write its cost plus the price times its points of failure. "
            + "Then set the two equal.");
}

Check check3(Number answer) {
    double saving = Stockline.solve(chain, target).holdingCost() - mix.holdingCost();
    double right = saving > 0 ? 2 / saving : Double.NaN;
    return Check.number(answer, right, 0.03 * right).withHint(
        Check.number(answer, right / 2, 0.03 * right).isRight()
            ? "That pays for one change. How many are there before the cycle starts again?"
            : "Set what the changes in one cycle cost against what the mix saves in that time, "
                + "compared with the best fixed policy.");
}
