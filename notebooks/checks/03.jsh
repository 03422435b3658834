// The checks of lesson 3. They read the lesson's variables, so they follow its parameters.

Check check1(String answer) {
    Stage first = chain.first(), last = chain.last();
    var changes = new TreeMap<>(Map.of(
        "dearer", chain.withHoldingCost(last.name(), 2 * last.holdingCost()),
        "moved", chain.withLeadTime(first.name(), 0)
            .withLeadTime(last.name(), first.leadTime() + last.leadTime()),
        "longer", chain.withLeadTime(first.name(), 2 * first.leadTime())));
    return Check.highest(answer, changes.keySet(), "a least total stock",
            name -> Stockline.totalStockBounds(changes.get(name), target).lower())
        .withHint("Read the formula for the least total again. Which inputs appear in it at all?");
}

Check check2(Number answer) {
    return Check.of(answer, given -> {
        var fewerStages = Policy.local(new int[chain.size() - 1]);
        var ways = new EnumerationSearch.Total(total, fewerStages, 0, 0, true).allocations();
        return Check.number(given, ways.doubleValue(), 0);
    }).withHint("A stage may get nothing. Lay the units in a row, and put dividers among them. "
        + "How many dividers do you need, and how many places are there in all?");
}

Check check3(Number answer) {
    return Check.number(answer, enumeration.dynamicBound(total), 0).withHint(
        "A level is worth exploring if any way to place the remaining units meets the target. "
            + "Where do they give the best service? Test only that way.");
}

Check check4(java.util.function.BiFunction<SerialChain, ServiceTarget, Number> answer) {
    return Check.function(answer,
            (c, t) -> Stockline.enumerationSearch(c, t).totals().get(0).evaluated(),
            Check.chains(2, 4), (c, random) -> ServiceTarget.poni((16 + random.nextInt(4)) / 20.0))
        .withHint("Take only the lowest total. Count a policy when all its levels are fixed, and "
            + "not each time that it is evaluated on the way there.");
}
