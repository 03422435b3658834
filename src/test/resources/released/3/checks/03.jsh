// The checks of lesson 3. They read the lesson's variables, so they follow its parameters.

Check check1(String answer) {
    Stage first = chain.first(), last = chain.last();
    var changes = new TreeMap<>(Map.of(
        "dearer", chain.withHoldingCost(last.name(), 2 * last.holdingCost()),
        "moved", chain.withLeadTime(first.name(), 0)
            .withLeadTime(last.name(), first.leadTime() + last.leadTime()),
        "longer", chain.withLeadTime(first.name(), 2 * first.leadTime())));
    return Check.highest(answer, changes.keySet(),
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
