// The checks of lesson 1. They read the lesson's variables, so they follow its parameters.

Check check1(Number answer) {
    double right = exact.leadTimeDemand(store.name()).mean();
    return Check.number(answer, right).withHint(answer != null && answer.doubleValue() > right
        ? "Only the stage just before the store can owe it anything. "
            + "What earlier stages owe has been passed on in that figure already."
        : "The store misses two kinds of unit: those that it ordered within its own lead time, "
            + "and those that its supplier still owes.");
}

Check check2(Number answer) {
    int last = chain.size() - 1;
    var more = policy.withLevel(last, policy.localLevels().get(last) + 1);
    return Check.share(answer, Stockline.evaluate(chain, more).fillRate(), 0.003).withHint(
        "Write down equation (2) with the level raised by one. "
            + "Demand comes in whole units, so 'below s + 1' can be said in another way.");
}

Check check3(Number answer) {
    var own = Stockline.evaluate(alone, Policy.local(policy.localLevels().get(chain.size() - 1)));
    return Check.share(answer, own.fillRate(), 0.002).withHint(
        Check.share(answer, own.poni(), 0.002).isRight()
            ? "That is the PONI. A customer is served only if a unit is left, "
                + "so the demand must stay below the level."
            : "What must the store cover if its supplier never runs out? "
                + "The first slider shows such a store.");
}

Check check4(java.util.function.BiFunction<SerialChain, Policy, Number> answer) {
    return Check.function(answer, (c, s) -> Stockline.evaluate(c, s).meanWait(), Check.chains(1, 4),
            (c, random) -> Policy.local(random.ints(c.size(), 1, 7).toArray()))
        .withHint("Only the last stage keeps customers waiting, but it must also cover what the "
            + "stage before it owes. A wait is a number of customers divided by a rate.");
}
